import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from astro.constants import ARCSEC, DEG
from astro.stars import Sky, hipparcos
from gnc.estimation.star_identification import StarIdentifier
from ground.guide_stars import pick_guide_stars

from support import failures, run, scenario, vector

HALF_FIELD = np.tan([4.9 * DEG, 2.5 * DEG])
TOLERANCE_RAD = 0.01 * DEG


def spoiled_frame(rng, sky, head):
    """Each spot's direction in the head, and the star that it really is, or None."""
    spots = []
    for _, star, magnitude in sky.near(vector(head.apply([0, 0, 1])), 5.6 * DEG):
        seen = head.apply(star, inverse=True)
        visible = all(abs(seen[:2]) < HALF_FIELD * seen[2]) and 2.0 <= magnitude <= 6.5
        if visible and rng.random() > 0.15:
            spots.append((magnitude, seen + np.append(rng.normal(0, 6.6 * ARCSEC, 2), 0), star))
    for _ in range(rng.integers(0, 6)):
        spots.append((rng.uniform(2, 6.5), [*rng.uniform(-HALF_FIELD, HALF_FIELD), 1], None))
    spots = sorted(spots, key=lambda spot: spot[0])[:20]
    return [vector(s / np.linalg.norm(s)) for _, s, _ in spots], [star for *_, star in spots]


@pytest.mark.long
def test_ten_thousand_fields_with_false_and_missing_stars(record_property):
    rng = np.random.default_rng(1)
    sky = Sky(hipparcos(7.5), 0.0)
    head = scenario().spacecraft.star_trackers["STT-A"].ground_view("STT-A")
    mounting = Rotation.from_matrix(np.transpose(head.head_from_body))
    wrong = possible = found = 0
    for target in Rotation.from_quat(rng.normal(size=(10_000, 4))):
        guide_stars = pick_guide_stars(sky, head, vector(target.as_quat()))
        actual = target * Rotation.from_rotvec(rng.normal(0, 0.2 * DEG, 3))
        seen, really = spoiled_frame(rng, sky, actual * mounting)
        matches = StarIdentifier(guide_stars, TOLERANCE_RAD).identify(seen)
        wrong += any(guide_stars[star] != really[spot] for star, spot in matches)
        if len(set(really) & set(guide_stars)) >= 5:
            possible += 1
            found += bool(matches)
    record_property("found", f"{found} of {possible}")
    assert wrong == 0
    assert possible > 5000
    assert found >= 0.99 * possible


def test_another_part_of_the_sky_is_never_identified():
    rng = np.random.default_rng(2)
    sky = Sky(hipparcos(7.5), 0.0)
    head = scenario().spacecraft.star_trackers["STT-A"].ground_view("STT-A")
    mounting = Rotation.from_matrix(np.transpose(head.head_from_body))
    for target in Rotation.from_quat(rng.normal(size=(1000, 4))):
        guide_stars = pick_guide_stars(sky, head, vector(target.as_quat()))
        seen, _ = spoiled_frame(rng, sky, target * mounting * Rotation.from_rotvec([1.0, 0, 0]))
        assert StarIdentifier(guide_stars, TOLERANCE_RAD).identify(seen) == []


def test_a_sparse_field_is_identified_near_the_estimate_and_never_wrongly():
    rng, sky = np.random.default_rng(3), Sky(hipparcos(7.5), 0.0)
    head = scenario().spacecraft.star_trackers["STT-A"].ground_view("STT-A")
    mounting = Rotation.from_matrix(np.transpose(head.head_from_body))
    found = 0
    for target in Rotation.from_quat(rng.normal(size=(300, 4))):
        pair = pick_guide_stars(sky, head, vector(target.as_quat()))[:2]
        identifier, estimate = StarIdentifier(pair, TOLERANCE_RAD), target * mounting
        for error_deg in (0.05, 0.5, 5):
            actual = estimate * Rotation.from_rotvec(rng.normal(0, error_deg * DEG, 3))
            seen, really = spoiled_frame(rng, sky, actual)
            matches = identifier.identify_sparse(seen, vector(estimate.as_quat()))
            assert all(pair[star] == really[spot] for star, spot in matches)
            found += bool(matches)
    assert found > 0.5 * 300  # both stars are in 72% of the frames


@pytest.mark.long
def test_a_head_with_two_guide_stars_is_used():
    """STT-B has two, and the Earth hides STT-A's for the first 2,500 s."""
    result = run(
        epoch="2005-12-17T23:10:26Z",
        orbit={"raan_deg": 121, "latitude_argument_deg": 70},
        initial__attitude={"ra_deg": 195.925, "dec_deg": -33.897},
        initial__knowledge_error_deg=[0, -0.069, 0.032],
    )
    assert result.signals["flight.stars_tracked"][1000].tolist() == [0, 2]
    assert failures(result) == []
