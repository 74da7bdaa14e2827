"""Classify soils by USCS, AASHTO and IS 1498 from YAML rules, with the reasoning shown."""

from ._version import __version__
from .classifier import Classifier, classify
from .engine.errors import RuleError
from .errors import InputError
from .facts.errors import SampleError
from .facts.specimen import Sample
from .results import Classification, Result

__all__ = [
    "Classification",
    "Classifier",
    "InputError",
    "Result",
    "RuleError",
    "Sample",
    "SampleError",
    "__version__",
    "classify",
]
