"""The kinds of value that describe a port in a file."""

from typing import Annotated

from pydantic import Field

from hil.files.settings import Text

PortName = Annotated[Text, Field(min_length=1)]
Baud = Annotated[int, Field(strict=True, ge=50, le=100_000_000)]
Timeout = Annotated[float, Field(strict=True, ge=0.1, le=3600)]
