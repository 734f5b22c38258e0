"""`hil plan`: the ground's planning tools."""

import typer

from hil.cli.plan import arm, operations, rendezvous

app = typer.Typer(no_args_is_help=True, help="Plan a manoeuvre on the ground.")
for _name, _help in {
    "spin-axis": "The rod's polarities that move a spin axis.",
    "rhumb-line": "The thruster pulses that move a spin axis.",
    "slew": "A slew's time and Sun angle.",
}.items():
    app.command(_name, help=_help)(operations.toward(f"plan_{_name.replace('-', '_')}"))
app.command("guide-stars")(operations.guide_stars)
app.command("perigee")(operations.perigee)
app.command("occultations")(operations.occultations)
app.command("transfer")(rendezvous.transfer)
app.command("recovery")(rendezvous.recovery)
app.command("budget")(rendezvous.budget)
app.command("arm-joints")(arm.joints)
for _name, _help in {
    "line": "A hand's move from point to point, straight against its base.",
    "reactionless": "A hand's move that does not turn its base.",
}.items():
    app.command(f"arm-{_name}", help=_help)(arm.against_base(f"plan_arm_{_name}"))
app.command("arm-inertial")(arm.inertial)
app.command("arm-nonholonomic")(arm.nonholonomic)
