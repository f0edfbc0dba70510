"""The command that opens the workbench."""

from importlib.util import find_spec
from typing import Annotated

from typer import Option, Typer

from kijun.cli.options import Folders
from kijun.errors import refuse
from kijun.web.limits import SECONDS

commands = Typer()


@commands.command()
def serve(
    port: Annotated[
        int, Option(min=0, max=65535, metavar="N", help="On 127.0.0.1; 0 takes a free one.")
    ] = 8642,
    browser: Annotated[bool, Option(help="Open the page in the default browser.")] = True,
    time_limit: Annotated[
        float, Option(min=0.1, metavar="SECONDS", help="The longest that a calculation may take.")
    ] = SECONDS,
    specs: Folders = None,
) -> None:
    """Compare editions and try factor tables in a browser."""
    if not (find_spec("fastapi") and find_spec("uvicorn")):
        hint = "in Kijun's source folder, run: pip install '.[web]'"
        raise refuse("the workbench needs FastAPI and uvicorn", help=hint)
    from kijun.web.server import serve as listen

    listen(port, specs or (), time_limit, browser)
