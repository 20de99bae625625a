"""The release model as a plain ODE and a loop of SciPy fits, written apart from the product to check it."""

import math
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, curve_fit
from scipy.stats import linregress

from shrimpgui.science.yields.noise import size_noise, stream


def natural_rate(p, sex, t):
    given, natural = getattr(p, sex), p.natural
    length = given.linf - (given.linf - p.release_length) * math.exp(-given.k * t)
    if natural.method == "constant":
        return natural.rate
    if natural.method == "length_inverse":
        return natural.rate * natural.reference_length / length
    if natural.method == "gislason_2008":
        size = length if natural.at == "length" else given.linf
        scale = (given.linf / 10) ** 1.444042278 * (size / 10) ** -1.691163861 * (given.k * 365.25) ** 0.897624850
        return math.exp(0.659044546) * scale / 365.25
    onset = getattr(natural.senescence, sex)
    if onset is None or t < p.day(onset):
        return given.k * given.linf / length
    e, u = (1 - p.release_length / given.linf) * math.exp(-given.k * p.day(onset)), t - p.day(onset)
    return given.k / (1 - e + given.k * e * u - given.k**2 * e * u * u / 2)


def solve(p, f=None):
    fishery = p.fishery
    f = fishery.f if f is None else f
    opens, closes = p.day(fishery.opens), p.day(fishery.closes)
    cuts = {0, opens, closes} | {p.day(h.start) + part for h in p.hazards for part in (0, h.duration)}
    out = {"ypr": 0.0, "recapture_rate": 0.0, "bpr_close": 0.0}
    for sex, share in (("female", 1 - p.male_share), ("male", p.male_share)):
        given = getattr(p, sex)

        def size(t, given=given):
            length = given.linf - (given.linf - p.release_length) * math.exp(-given.k * t)
            return length, given.weight.a_mm * length**given.weight.b

        def slope(t, state, middle, sex=sex, size=size):
            female, male = natural_rate(p, "female", t), natural_rate(p, "male", t)
            m = female if sex == "female" else male * (p.natural.factor or 1)
            m = (female + male) / 2 if p.natural.sexes == "pooled" else m
            m += sum(h.rate for h in p.hazards if 0 <= middle - p.day(h.start) < h.duration and h.sex in (sex, "both"))
            length, weight = size(t)
            logit = math.log(19) * (length - fishery.l50) / (fishery.l95 - fishery.l50) if fishery.l50 else 99
            fishing = f * (middle > opens) / (1 + math.exp(min(-logit, 600)))
            landed = fishing * math.exp(-state[0]) * (1 - fishery.discard)
            return [m + fishing, landed, landed * weight]

        dead = 0.0
        for a, b in pairwise(sorted(cut for cut in cuts if 0 <= cut <= closes)):
            end = solve_ivp(slope, (a, b), [0, 0, 0], "DOP853", args=((a + b) / 2,), rtol=1e-10, atol=1e-14).y[:, -1]
            out["recapture_rate"] += share * math.exp(-dead) * end[1]
            out["ypr"] += share * math.exp(-dead) * end[2]
            dead += end[0]
        out["bpr_close"] += share * math.exp(-dead) * size(closes)[1]
    return out


def reference_points(p):
    """F0.1 and Fmax by root searches on finite differences."""

    def slope(f):
        step = 1e-4 * max(f, 1e-3)
        return (solve(p, f + step)["ypr"] - solve(p, f - step)["ypr"]) / (2 * step)

    target = 0.1 * slope(0)
    f01 = brentq(lambda f: slope(f) - target, 1e-4, 1, rtol=1e-6)
    return f01, brentq(slope, f01, 1, rtol=1e-6) if slope(1) < 0 else math.nan


def refit(sex, start, noise, length_sd, weight_sd):
    """One sex's growth, fitted by SciPy to daily sizes with this standard normal noise, (day, length or weight)."""

    def log_length(t, linf, k):
        return np.log(linf - (linf - start) * np.exp(-k * t))

    t = np.arange(len(noise))
    true = log_length(t, sex.linf, sex.k)
    (linf, k), _ = curve_fit(log_length, t, true + length_sd * noise[:, 0], (sex.linf, sex.k), xtol=1e-12, ftol=1e-12)
    line = linregress(true, math.log(sex.weight.a_mm) + sex.weight.b * true + weight_sd * noise[:, 1])
    weight = sex.weight.model_copy(update={"a": math.exp(line.intercept), "b": line.slope, "length_unit": "mm"})
    return sex.model_copy(update={"linf": linf, "k": k, "weight": weight})


def plain_monte_carlo(p, count):
    """Yield, F0.1 and Fmax of the first replicates, one at a time, from the product's random streams.

    It takes a constant M, and noise too small for a draw to pass the limit.
    """
    options = p.uncertainty
    noise = {sex: size_noise(options.seed, sex, 0, 0, int(p.day(p.fishery.closes))) for sex in ("female", "male")}

    def noisy(holder, number, *source):
        z = stream(options.seed, *source, 0).standard_normal(count)[number]
        return holder.model_copy(update={"rate": holder.rate * math.exp(options.mortality_sd * z)})

    for i in range(count):
        drawn = {sex: refit(getattr(p, sex), p.release_length, noise[sex][..., i], 0.1, 0.05) for sex in noise}
        drawn["natural"] = noisy(p.natural, i, "natural")
        drawn["hazards"] = [noisy(hazard, i, "hazard", hazard.name, 1) for hazard in p.hazards]
        replicate = p.model_copy(update=drawn)
        yield solve(replicate)["ypr"], *reference_points(replicate)
