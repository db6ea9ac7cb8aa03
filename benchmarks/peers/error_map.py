"""Prints the warm seconds that scikit-learn takes for the error at 100,000 targets from 1,000 sites."""
import statistics
import time

import numpy as np
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import Matern

random = np.random.default_rng(1)
sites, targets = random.random((1000, 2)), random.random((100_000, 2))


def seconds():
    start = time.perf_counter()
    process = GaussianProcessRegressor(Matern(0.2, nu=0.5), optimizer=None).fit(sites, np.zeros(len(sites)))
    process.predict(targets, return_std=True)
    return time.perf_counter() - start


seconds()
print(statistics.median(seconds() for _ in range(3)))
