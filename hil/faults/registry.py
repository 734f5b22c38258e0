"""Every fault."""

from typing import Annotated, get_args

from pydantic import Field

from hil.faults import wire
from hil.faults.fault import Fault

_AnyFault = wire.Drop | wire.Corrupt | wire.Delay | wire.Duplicate | wire.Garbage | wire.Disconnect

FaultEntry = Annotated[_AnyFault, Field(discriminator="fault")]
FAULTS: dict[str, type[Fault]] = {
    get_args(kind.model_fields["fault"].annotation)[0]: kind for kind in get_args(_AnyFault)
}
