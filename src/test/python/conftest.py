"""The tests run on the installed package, and compare it with the checkout's command line."""

import numpy as np
import pytest


@pytest.fixture(scope="session")
def stack():
    """Two channels of different gain, along z, c, y and x."""
    z, y, x = np.indices((6, 72, 80))
    light = 15 + 40 * (np.hypot(x - 40, y - 30) < 18 + z)
    random = np.random.default_rng(1)
    channels = [gain * random.poisson(light) + random.normal(100, 2, x.shape) for gain in (2, 5)]
    return np.stack(channels, axis=1).round().astype("uint16")


@pytest.fixture(scope="session")
def plane(stack):
    return stack[0, 0]
