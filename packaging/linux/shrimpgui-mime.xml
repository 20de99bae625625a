<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-shrimpgui-project">
    <comment>ShrimpGUI project</comment>
    <comment xml:lang="zh_CN">ShrimpGUI 项目</comment>
    <sub-class-of type="application/zip"/>
    <icon name="shrimpgui"/>
    <glob pattern="*.shrimp"/>
  </mime-type>
</mime-info>
