"""The solid things in a pyvista picture: the coloured spring, its mesh, and its props."""

from typing import Any

import numpy as np
import pyvista

from springfea.arrays import Floats
from springfea.output.plots.colours import COLOURS, FAINT, INK, LEFT_OUT
from springfea.output.scenes.fields import Shown
from springfea.output.scenes.patches import OPAQUE, Patch
from springfea.output.scenes.setting import Setting

LOAD, SUPPORT = "#1f5fa8", "#7d8ca3"
_QUIET = {"reset_camera": False, "render": False}
_LIT = {"ambient": 0.64, "diffuse": 0.42, **_QUIET}
_STYLES: dict[str, dict[str, Any]] = {
    "unsolved": {"color": LEFT_OUT, **_LIT},
    "load": {"color": LOAD, "pickable": False, **_LIT},
    "support": {"color": SUPPORT, "opacity": 0.13, "pickable": False, **_LIT},
    "outline": {"color": "#4a5568", "lighting": False, "pickable": False, **_QUIET},
}


def coloured_surface(setting: Setting, shown: Shown, scale: float) -> Any:
    """The solid's skin, with the field as the array "shown". That is NaN where it is left out."""
    skin, points = setting.skin, setting.points + scale * shown.motion
    surface = pyvista.PolyData.from_regular_faces(skin.sample(points), skin.quads())
    surface.point_data.active_normals = skin.normals(points)
    counted = setting.field.cell_data["counted"][setting.kept][skin.owners] > 0
    is_left_out = np.repeat(~counted, (skin.cuts + 1) ** 2) & shown.is_stress
    surface.point_data["shown"] = np.where(is_left_out, np.nan, skin.sample(shown.values))
    return surface


def add_solid(plotter: Any, surface: Any, top: float) -> Any:
    """Draw a `coloured_surface` on a scale from 0 to `top`."""
    actor = plotter.add_mesh(
        surface,
        scalars="shown",
        cmap=COLOURS,
        clim=(0, top),
        nan_color=LEFT_OUT,
        show_scalar_bar=False,
        **_LIT,
    )
    actor.prop.interpolation = "phong"
    return actor


def add_edges(plotter: Any, setting: Setting, surface: Any) -> Any:
    """Draw the edges of the elements, just off the surface."""
    lifted = surface.points + 4e-4 * surface.length * surface.point_data["Normals"]
    edges = setting.skin.edges()
    cells = np.column_stack([np.full(len(edges), edges.shape[1]), edges]).ravel()
    lines = pyvista.PolyData(lifted, lines=cells)
    return plotter.add_mesh(lines, color=INK, opacity=0.5, lighting=False, pickable=False, **_QUIET)


def add_free_outline(plotter: Any, setting: Setting, line_width: float) -> Any:
    """Draw the silhouette of the solid as it is without load."""
    vertices, triangles = setting.skin.welded()
    points = setting.skin.sample(setting.points)[vertices]
    free = pyvista.PolyData.from_regular_faces(points, triangles)
    actor = plotter.add_silhouette(free, color=FAINT, line_width=line_width, feature_angle=None)
    actor.SetPickable(False)
    return actor


def prop_meshes(patches: list[Patch], scale: float) -> dict[str, Any]:
    """One mesh for each role, moved by `scale` times its motion."""
    meshes = {}
    for role in dict.fromkeys(patch.role for patch in patches):
        own = [patch for patch in patches if patch.role == role]
        moved = [(patch.points + scale * patch.motion).reshape(-1, 3) for patch in own]
        starts = np.cumsum([0, *map(len, moved)])
        if role == "outline":
            lines = [[len(line), *range(at, at + len(line))] for line, at in zip(moved, starts)]
            meshes[role] = pyvista.PolyData(np.vstack(moved), lines=np.concatenate(lines))
        else:
            quads = np.vstack([patch.quads() + start for patch, start in zip(own, starts)])
            mesh = pyvista.PolyData.from_regular_faces(np.vstack(moved), quads)
            meshes[role] = mesh.compute_normals(cell_normals=False, consistent_normals=False)
    return meshes


def add_props(plotter: Any, meshes: dict[str, Any], line_width: float) -> list[Any]:
    """Draw the `prop_meshes`."""
    actors = []
    for role, mesh in meshes.items():
        actors.append(plotter.add_mesh(mesh, line_width=line_width, **_STYLES[role]))
        actors[-1].prop.interpolation = "phong"
    return actors


def spread_over(meshes: dict[str, Any]) -> Floats:
    """Points (points, 3) that cover the opaque `prop_meshes`, however long their sides are."""
    shares = np.linspace(0, 1, 12)[:, None, None]
    points = [np.zeros((0, 3))]
    for role, mesh in meshes.items():
        if role in OPAQUE:
            corners = np.asarray(mesh.points)[mesh.regular_faces]
            for other in (1, 2, 3):
                points += list(shares * corners[:, 0] + (1 - shares) * corners[:, other])
    return np.vstack(points)
