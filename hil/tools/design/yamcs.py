"""A Yamcs server's configuration for one spacecraft, and the rig file that talks to it."""

import secrets
from typing import Any

import yaml

from hil.scenario.spacecraft import Spacecraft
from icd.writers.xtce import ground_xtce

_INSTANCE = "gnc-hil"
_DATABASE = "mdb/gnc_hil.xtce.xml"
_HTTP_PORT, _TELEMETRY_PORT, _COMMAND_PORT = 8090, 10015, 10025
_STAMP_BYTES = 8


def yamcs_files(spacecraft: Spacecraft) -> dict[str, str]:
    """Their texts, by path. Yamcs is to be started in the folder that holds them."""
    units: dict[str, list[str]] = {}
    for section, _, name, _ in spacecraft.boxes():
        units.setdefault(section, []).append(name)
    units["joints"] = spacecraft.joints
    udp = {"telemetry_port": _TELEMETRY_PORT, "stamps_time": True, "command_port": _COMMAND_PORT}
    settings = {
        "etc/yamcs.yaml": _server(),
        f"etc/yamcs.{_INSTANCE}.yaml": _instance(),
        "etc/processor.yaml": _processors(),
        "rig.yaml": {"realtime": True, "udp": udp},
    }
    texts = {name: yaml.safe_dump(each, sort_keys=False) for name, each in settings.items()}
    return texts | {_DATABASE: ground_xtce(spacecraft.code_names(), units)}


def _service(name: str, /, **arguments: Any) -> dict[str, Any]:
    return {"class": f"org.yamcs.{name}"} | ({"args": arguments} if arguments else {})


def _server() -> dict[str, Any]:
    return {
        "services": [_service("http.HttpServer", address="127.0.0.1", port=_HTTP_PORT)],
        "instances": [_INSTANCE],
        "dataDir": "data",
        "secretKey": secrets.token_hex(32),
    }


def _instance() -> dict[str, Any]:
    telemetry = {
        "name": "telemetry",
        **_service("tctm.UdpTmDataLink"),
        "stream": "tm_realtime",
        "port": _TELEMETRY_PORT,
        "updateSimulationTime": True,  # so that its displays follow the scenario's date
        "packetPreprocessorClassName": "org.yamcs.tctm.GenericPacketPreprocessor",
        # The archive tells the packets of one instant apart by their APID and count.
        "packetPreprocessorArgs": {"timestampOffset": 0, "seqCountOffset": _STAMP_BYTES},
    }
    commands = {
        "name": "commands",
        **_service("tctm.UdpTcDataLink"),
        "stream": "tc_realtime",
        "host": "127.0.0.1",
        "port": _COMMAND_PORT,
        "commandPostprocessorClassName": "org.yamcs.tctm.GenericCommandPostprocessor",
        "commandPostprocessorArgs": {"errorDetection": {"type": "CRC-16-CCIIT"}},  # sic
    }
    recorders = ["XtceTm", "Parameter", "Alarm", "Event", "CommandHistory"]
    return {
        "timeService": _service("time.SimulationTimeService"),
        "services": [
            *(_service(f"archive.{name}Recorder") for name in recorders),
            _service("archive.ReplayServer"),
            _service("parameter.SystemParametersService"),
            _service("ProcessorCreatorService", name="realtime", type="realtime"),
            _service("parameterarchive.ParameterArchive"),
        ],
        "dataLinks": [telemetry, commands],
        "mdb": [{"type": "xtce", "args": {"file": _DATABASE}}],
        "streamConfig": {
            "tm": [{"name": "tm_realtime", "processor": "realtime"}, {"name": "tm_dump"}],
            "tc": [{"name": "tc_realtime", "processor": "realtime"}],
            "cmdHist": ["cmdhist_realtime", "cmdhist_dump"],
            "event": ["events_realtime", "events_dump"],
            "param": ["pp_realtime", "pp_dump", "sys_param", "proc_param"],
            "parameterAlarm": ["alarms_realtime"],
        },
    }


def _processors() -> dict[str, Any]:
    live = ["StreamTmPacketProvider", "StreamTcCommandReleaser", "tctm.StreamParameterProvider"]
    replays = ["Archive", "ParameterArchive", "ArchiveRetrieval"]

    return {
        "realtime": {
            "services": [_service(name) for name in [*live, "parameter.LocalParameterManager"]],
            "config": {"subscribeAll": True, "recordInitialValues": True},
        },
        **{name: {"services": [_service("tctm.ReplayService")]} for name in replays},
    }
