"""The command that serves the page."""

import click


@click.command()
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="By default 8642, or the next that is free; 0 takes any.",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def serve(port: int | None, no_browser: bool) -> None:
    """Work in a page in the browser. It is served to this machine only."""
    from springfea.web import server

    def announce(address: str) -> None:
        print(f"springfea is at {address}\nCtrl-C stops it.", flush=True)

    server.serve(port, open_browser=not no_browser, announce=announce)
