; Inno Setup 6. packaging/bundle.py compiles this with /DVersion=...
[Setup]
AppId=ShrimpGUI
AppName=ShrimpGUI
AppVersion={#Version}
DefaultDirName={autopf}\ShrimpGUI
DisableProgramGroupPage=yes
PrivilegesRequired=lowest
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
MinVersion=10.0.17763
ChangesAssociations=yes
SourceDir=..\..
OutputDir=dist
OutputBaseFilename=ShrimpGUI-{#Version}-setup
SetupIconFile=build\shrimpgui.ico
UninstallDisplayIcon={app}\ShrimpGUI.exe
SolidCompression=yes

[InstallDelete]
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "dist\ShrimpGUI\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\ShrimpGUI"; Filename: "{app}\ShrimpGUI.exe"
Name: "{autodesktop}\ShrimpGUI"; Filename: "{app}\ShrimpGUI.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\.shrimp"; ValueType: string; ValueData: "ShrimpGUI.Project"; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\ShrimpGUI.Project"; ValueType: string; ValueData: "ShrimpGUI project"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\ShrimpGUI.Project\DefaultIcon"; ValueType: string; ValueData: "{app}\ShrimpGUI.exe,0"
Root: HKA; Subkey: "Software\Classes\ShrimpGUI.Project\shell\open\command"; ValueType: string; ValueData: """{app}\ShrimpGUI.exe"" ""%1"""

[Run]
Filename: "{app}\ShrimpGUI.exe"; Description: "{cm:LaunchProgram,ShrimpGUI}"; Flags: nowait postinstall skipifsilent
