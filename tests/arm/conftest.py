import numpy as np
import pytest


@pytest.fixture
def random_urdf():
    """Joints at any angles, each on a fixed bracket."""

    def text(rng, count):
        def words(size=1.0):
            return " ".join(map(str, rng.uniform(-size, size, 3)))

        def link(name):
            points = rng.normal(size=(5, 3)) * 0.3
            moments = points.T @ points
            inertia = np.trace(moments) * np.eye(3) - moments
            elements = " ".join(
                f'i{"xyz"[i]}{"xyz"[j]}="{inertia[i, j]}"' for i in range(3) for j in range(i, 3)
            )
            return (
                f'<link name="{name}"><inertial><origin xyz="{words(0.3)}" rpy="{words(3)}"/>'
                f'<mass value="{rng.uniform(5, 40)}"/><inertia {elements}/></inertial></link>'
            )

        def joint(name, kind, parent, child):
            axis = rng.normal(size=3)
            return (
                f'<joint name="{name}" type="{kind}"><parent link="{parent}"/>'
                f'<child link="{child}"/><origin xyz="{words(0.5)}" rpy="{words(3)}"/>'
                f'<axis xyz="{" ".join(map(str, axis / np.linalg.norm(axis)))}"/>'
                '<limit lower="-4" upper="4" velocity="1" effort="1"/></joint>'
            )

        lines = ['<robot name="random">', '<link name="L0"/>']
        for n in range(1, count + 1):
            lines += [link(f"B{n}") if n > 1 else '<link name="B1"/>', link(f"L{n}")]
            lines += [joint(f"F{n}", "fixed", f"L{n - 1}", f"B{n}")]
            lines += [joint(f"J{n}", "revolute", f"B{n}", f"L{n}")]
        lines += [link("hand"), joint("tip", "fixed", f"L{count}", "hand"), "</robot>"]
        return "\n".join(lines)

    return text
