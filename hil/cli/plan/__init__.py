"""`hil plan`: the ground's planning tools."""

import typer

from hil.cli.plan import rendezvous

app = typer.Typer(no_args_is_help=True, help="Plan a manoeuvre on the ground.")
app.command("transfer")(rendezvous.transfer)
app.command("recovery")(rendezvous.recovery)
app.command("budget")(rendezvous.budget)
