"""Denoises microscopy images by Propagation-Separation, with the code of the Fiji plugin."""

from ps_denoise._denoise import Result, denoise, denoise_with_details
from ps_denoise._java import JavaNotFoundError
from ps_denoise._noise import estimate_noise, save_profile
from ps_denoise._run import DenoiseWarning

__all__ = [
    "DenoiseWarning",
    "JavaNotFoundError",
    "Result",
    "denoise",
    "denoise_with_details",
    "estimate_noise",
    "save_profile",
]
