"""The flags that `solve` and `compare` share, and how their text is read."""

import json
from typing import Annotated, Any

import typer

Objectives = Annotated[
    str | None,
    typer.Option(metavar="A,B", help="One to four. By default, those that suit the file."),
]
Reference = Annotated[
    str | None, typer.Option(metavar="X,Y", help="A target value for each objective.")
]


def read_names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",")]


def read_point(text: str) -> list[float]:
    try:
        return [float(value) for value in text.split(",")]
    except ValueError:
        message = f"{text!r} is not a point. Write numbers with commas, such as 4250,25."
        raise typer.BadParameter(message, param_hint="--reference") from None


def read_setting(text: str) -> tuple[str, Any]:
    """A value is a number, true or false if it reads as one, and otherwise text."""
    key, equals, value = text.partition("=")
    if not equals:
        raise typer.BadParameter(f"Write {text!r} as KEY=VALUE.", param_hint="--option")
    try:
        return key.strip(), json.loads(value.lower())
    except ValueError:
        return key.strip(), value
