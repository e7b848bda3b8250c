"""Reproduces published failure rates of extended Gabidulin codes, and plots them.

The published figures are from 10^5 trials each, in SimulatedDFR-Table2.sage of
https://github.com/Eurocrypt2025/EGCodes-RQC. This needs matplotlib.
"""

import argparse
import sys
from typing import NamedTuple

from matplotlib.figure import Figure

import rank_metric as rm


class Experiment(NamedTuple):
    q: int
    m: int
    n: int
    rank_of_points: int
    k: int
    rank_of_error: int
    published: float

    def __str__(self) -> str:
        return f"[{self.n}, {self.k}] over GF({self.q}^{self.m}), rank {self.rank_of_error}"


EXPERIMENTS = [
    Experiment(2, 27, 41, 27, 9, 16, published=0.2312),
    Experiment(2, 29, 26, 16, 5, 10, published=0.1326),
    Experiment(2, 5, 7, 5, 2, 2, published=0.0579),
    Experiment(2, 31, 41, 31, 9, 16, published=0.0154),
    Experiment(3, 5, 7, 5, 2, 2, published=0.0123),
]


def run(experiment: Experiment, trials: int) -> rm.Simulation:
    field = rm.GF(experiment.q, experiment.m)
    points = field.random(experiment.n, rank=experiment.rank_of_points, seed=1)
    code = rm.Gabidulin(field, k=experiment.k, points=points, extended=True)
    return code.simulate(experiment.rank_of_error, trials, seed=1, progress=sys.stderr.isatty())


def plot(results: list[rm.Simulation], path: str) -> None:
    figure = Figure(figsize=(8, 3), layout="constrained")
    axes, labels = figure.subplots(), list(map(str, EXPERIMENTS))
    rates = [result.failure_rate for result in results]
    below = [result.failure_rate - result.interval[0] for result in results]
    above = [result.interval[1] - result.failure_rate for result in results]
    axes.errorbar(rates, labels, xerr=[below, above], fmt=".", label="simulated, 95% interval")
    published = [experiment.published for experiment in EXPERIMENTS]
    axes.plot(published, labels, "o", fillstyle="none", markersize=10, label="published")
    axes.set(xscale="log", xlabel="failure rate")
    ticks = [0.01, 0.02, 0.05, 0.1, 0.2]
    axes.set_xticks(ticks, list(map(str, ticks)))
    axes.minorticks_off()
    axes.legend()
    figure.savefig(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=100_000)
    parser.add_argument("--plot", default="failure_rates.svg", help="the picture to write")
    arguments = parser.parse_args()
    results = []
    for experiment in EXPERIMENTS:
        results.append(run(experiment, arguments.trials))
        low, high = results[-1].interval
        found = f"{results[-1].failure_rate:.4f} ({low:.4f} to {high:.4f})"
        print(f"{experiment!s:<34} {found}, published {experiment.published}")
    plot(results, arguments.plot)


if __name__ == "__main__":
    main()
