"""The two ways of counting cost, by name."""

from jrp_xl.common.errors import InputError

PAPER = "paper"
CORRECTED = "corrected"
MODELS = (PAPER, CORRECTED)


def model_name(model: object) -> str:
    """The model that a user's word names, whatever its case."""
    name = model.strip().lower() if isinstance(model, str) else ""
    if name not in MODELS:
        raise InputError('must be "paper" or "corrected"', column="model", value=model)
    return name
