import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.spatial.transform import Rotation

from astro import matrix, quaternion

from support import angle_between_attitudes, unit_vectors, vector

vectors = st.tuples(*[st.floats(-3.0, 3.0)] * 3)
attitudes = vectors.map(lambda v: vector(Rotation.from_rotvec(v).as_quat()))


@given(attitudes, vectors)
def test_an_attitude_turns_body_vectors_as_scipy_does(q, v):
    assert quaternion.rotate(q, v) == approx(Rotation.from_quat(q).apply(v), abs=1e-12)
    assert quaternion.unrotate(q, v) == approx(Rotation.from_quat(q).inv().apply(v), abs=1e-12)


@given(attitudes, vectors)
def test_a_turn_is_about_body_axes(q, turn):
    expected = (Rotation.from_quat(q) * Rotation.from_rotvec(turn)).as_quat()
    assert angle_between_attitudes(quaternion.turned(q, turn), expected) < 1e-12


@given(attitudes, attitudes)
def test_the_rotation_between_two_attitudes_is_the_short_one(a, b):
    rotation = quaternion.rotation_between(a, b)
    assert np.linalg.norm(rotation) == approx(angle_between_attitudes(a, b), abs=1e-12)
    assert angle_between_attitudes(quaternion.turned(a, rotation), b) < 1e-12


@given(attitudes)
def test_a_matrix_gives_its_quaternion(q):
    rows = tuple(map(vector, Rotation.from_quat(q).as_matrix()))
    assert angle_between_attitudes(quaternion.from_matrix(rows), q) < 1e-12


def test_triad_is_the_best_fit_to_two_noisy_directions():
    rng = np.random.default_rng(1)
    for truth in Rotation.from_quat(rng.normal(size=(50, 4))):
        body = unit_vectors(rng, 2)
        inertial = truth.apply(body) + 1e-3 * rng.normal(size=(2, 3))
        inertial /= np.linalg.norm(inertial, axis=1, keepdims=True)
        best = Rotation.align_vectors(inertial, body)[0].as_quat()
        found = quaternion.triad(*map(vector, (*body, *inertial)))
        assert angle_between_attitudes(found, best) < 1e-9


def test_dual_axes_are_the_pseudo_inverse():
    axes = unit_vectors(np.random.default_rng(2), 5)
    assert np.array(matrix.dual_axes(list(map(vector, axes)))) == approx(np.linalg.pinv(axes).T)
