"""Every packet, described once. After a change, `scripts/generate` rewrites the codec and docs.

Recordings hold these bytes, so a released layout never changes: add a packet of a new kind.
"""

from icd.definitions import (
    arm,
    boxes,
    commands,
    early_orbit,
    link,
    played_boxes,
    rendezvous,
    small_satellite,
    telemetry,
)
from icd.schema import Packet

GROUPS = (
    boxes,
    commands,
    telemetry,
    rendezvous,
    small_satellite,
    early_orbit,
    arm,
    link,
    played_boxes,
)
PACKETS: tuple[Packet, ...] = tuple(packet for group in GROUPS for packet in group.PACKETS)
BY_KIND = {packet.kind: packet for packet in PACKETS}
CHOICES = tuple({field.choice: None for p in PACKETS for field in p.fields if field.choice})
