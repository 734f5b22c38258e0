import hil


def test_a_runaway_wheel_leads_to_safe_mode():
    with hil.start("scenarios/nadir.yaml", overrides={"requirements": []}) as sat:
        sat.step(60)
        sat.inject("runaway", device="RW-1")
        sat.wait_until(lambda: sat["flight.mode"] == "safe", timeout_s=10)
        sat.step(400)
        sat.command("recover")
        sat.wait_until(lambda: sat["truth.to_nadir_deg.z"] < 2, timeout_s=130)
