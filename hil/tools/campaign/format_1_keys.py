"""The keys of each group of settings, in the order in which format 1 hashed them. Never edit it."""

_TEXT = """
after_s joints_deg;
altitude_km perigee_km apogee_km inclination_deg raan_deg perigee_argument_deg
    latitude_argument_deg position_m velocity_m_s tle;
area_m2 normal centre_m specular diffuse while_deployed while_stowed;
at_s devices links;
at_s position_m;
bias_nms dipole_per_error horizon_s predicts cycle_s wheel_range_rpm;
chaser_position_m chaser_velocity_m_s is_captured port mass_kg drag_area_m2 attitude_sigma_deg
    sway_sigma_deg sway_period_s;
check persistence_s response modes enabled marks_failed;
check persistence_s response modes enabled marks_failed limit;
check persistence_s response modes enabled marks_failed limit_deg;
check persistence_s response modes enabled marks_failed limit_deg_s;
check persistence_s response modes enabled marks_failed limit_nm;
check persistence_s response modes enabled marks_failed limit_nms;
check persistence_s response modes enabled marks_failed limit_rpm;
check persistence_s response modes enabled marks_failed limit_s;
check persistence_s response modes enabled marks_failed sections;
check persistence_s response modes enabled marks_failed sections limit_s;
command at_s upload_s;
command at_s upload_s axis route;
command at_s upload_s by_m turn_deg speed_m_s rate_deg_s;
command at_s upload_s by_m turn_deg speed_m_s rate_deg_s hold_s;
command at_s upload_s device;
command at_s upload_s function rule tracker;
command at_s upload_s gyros;
command at_s upload_s hex;
command at_s upload_s latitude_deg longitude_deg height_m;
command at_s upload_s mode settings;
command at_s upload_s path;
command at_s upload_s perigee_km mode lead_s;
command at_s upload_s span_s;
command at_s upload_s to;
command at_s upload_s to guide_stars;
command at_s upload_s to_deg rate_deg_s;
command at_s upload_s to_deg rate_deg_s base_turn_deg;
command at_s upload_s wheels;
description events requirements;
description events requirements epoch orbit tracking duration_s;
description mass_kg inertia_kg_m2 inertia_sigma_percent residual_dipole_am2 drag_coefficient
    surfaces flex_modes gyros star_trackers attitude_trackers coarse_sun_sensors sun_sensors
    magnetometers wheels rods earth_sensors accelerometers gps_receivers radars proximity_sensors
    latches thrusters spin_sun_sensors deployables tanks arms other_boxes propellant_kg docking
    flight;
description spacecraft epoch duration_s seed dispersions orbit target environment ground
    tracking initial timeline events requirements tags campaign;
fault at_s until_s device name;
fault at_s until_s device name amplitude_deg period_s;
fault at_s until_s device name bits;
fault at_s until_s device name change_percent;
fault at_s until_s device name direction;
fault at_s until_s device name direction probability;
fault at_s until_s device name direction probability delay_s;
fault at_s until_s device name direction probability max_bytes;
fault at_s until_s device name drive;
fault at_s until_s device name factor;
fault at_s until_s device name offset_arcsec;
fault at_s until_s device name step_deg_h;
fault at_s until_s device name task;
fault at_s until_s device name torque_nm;
frequency_hz damping coupling_sqrt_kg_m2 while_deployed;
from_modes event to;
gravity sun_and_moon disturbances f107_sfu ap stars flex slosh;
gyros attitude_sigma_deg slew_sigma_deg bias_sigma_deg_h residual_limit_arcsec starts_itself
    field_sigma_deg coarse_sun_sigma_deg plugin;
latitude_deg longitude_deg height_m mask_deg range_noise_m range_bias_m range_bias_sigma_m
    doppler_noise_m_s doppler_bias_m_s doppler_bias_sigma_m_s transmitter through_relay
    doppler_period_s range_period_s outlier_percent gaps_s;
law;
law bandwidth_hz damping;
law bandwidth_hz damping balanced_rate_deg_s balanced_speed_rpm;
law bandwidth_hz damping gain_per_s max_rate_deg_s arrived_deg;
law bandwidth_hz damping holds feed_forward offset_time_s;
law bandwidth_hz damping max_rate_deg_s on_target_deg dwell_s;
law bandwidth_hz damping max_rate_deg_s on_target_deg dwell_s axis;
law bandwidth_hz damping max_rate_deg_s on_target_deg dwell_s axis ahead_axis;
law bandwidth_hz damping max_rate_deg_s torque_fraction arrived_deg;
law bandwidth_hz damping off_target_deg;
law bandwidth_hz damping settled_rate_deg_s settled_wheel_error_rpm;
law body_gain_nms wheel_gain_nms;
law damping_time_s settled_rate_deg_s;
law duration_s;
law duration_s polarity;
law duration_s rods to_rpm damps_nutation;
law pairs;
law pairs gyros sensor wheel_speed_rpm speed_time_s nutation_time_s dead_zone_deg night_s;
law pairs gyros sun_sensors spin_deg_s spin_time_s nutation_time_s balance_time_s
    dipole_per_error;
law phase thrusters rate_deg_s;
law phase wheels dipole_per_error;
law thrusters duration_s;
law thrusters duration_s least_rpm least_sun_deg most_sun_deg;
law thrusters duration_s turning_thrusters bandwidth_hz;
law thrusters pulse_s;
law thrusters pulse_s phase_deg pulses;
law thrusters pulse_s settled_deg;
law thrusters pulse_s to_rpm period_s pulses;
law turn_time_s;
law turn_time_s away_m_s;
law turn_time_s corrections_per_orbit recovery_m_s trims_recovery;
law turn_time_s keeps_approach;
law turn_time_s to_m max_speed_m_s end_speed_m_s speed_per_m deadband_per_m dwell_s attitude
    arms_latch;
mode attitude rate_deg_s knowledge_error_deg attitude_known stowed propellant_kg joints_deg
    wheels_rpm momentum;
modes transitions sun_limit_deg estimator momentum fault_rules safe_mode recovery_mode
    standby_computer;
name;
name orbit sigma_m sigma_m_s;
normal normal_percent uniform choice;
origin_m rpy_deg axis limits_deg max_rate_deg_s mass_kg centre_m inertia_kg_m2;
plugin;
plugin axis angle_walk_deg_sqrt_h bias_sigma_deg_h scale_sigma_percent alignment_sigma_arcsec;
plugin axis angle_walk_deg_sqrt_h bias_sigma_deg_h scale_sigma_percent alignment_sigma_arcsec
    model narrow wide angle_noise_arcsec bias_walk_deg_h_sqrt_h;
plugin axis angle_walk_deg_sqrt_h bias_sigma_deg_h scale_sigma_percent alignment_sigma_arcsec
    model range_deg_s instability_deg_h correlation_s thermal_swing_deg_h;
plugin axis inertia_kg_m2 max_torque_nm max_speed_rpm cutoff_speed_rpm lag_s
    coulomb_friction_nm viscous_friction_nm_s static_friction_nm speed_loop_hz
    inertia_sigma_percent torque_sigma_percent friction_sigma_percent alignment_sigma_deg;
plugin axis inertia_kg_m2 max_torque_nm max_speed_rpm cutoff_speed_rpm lag_s
    coulomb_friction_nm viscous_friction_nm_s static_friction_nm speed_loop_hz
    inertia_sigma_percent torque_sigma_percent friction_sigma_percent alignment_sigma_deg model
    noise_rpm;
plugin axis inertia_kg_m2 max_torque_nm max_speed_rpm cutoff_speed_rpm lag_s
    coulomb_friction_nm viscous_friction_nm_s static_friction_nm speed_loop_hz
    inertia_sigma_percent torque_sigma_percent friction_sigma_percent alignment_sigma_deg model
    tacho_clock_hz tacho_jitter_percent period_loop_rpm;
plugin axis position_m max_dipole_am2 linear_dipole_am2 unsaturated_dipole_am2 drive lag_s
    scale_sigma_percent;
plugin direction position_m force_n specific_impulse_s min_pulse_s delay_s
    repeatability_percent force_sigma_percent direction_sigma_deg position_sigma_m;
plugin distance_m reach_m;
plugin inertia_change_kg_m2;
plugin inertia_change_kg_m2 model duration_s;
plugin inertia_change_kg_m2 model mass_kg radius_m cable_m;
plugin model carried_by period_s range_noise_m rate_noise_m_s multipath_m common_error_m
    clock_sigma_m clock_sigma_m_s clock_walk_m_s_sqrt_s;
plugin model noise_m noise_m_s first_fix_s max_rate_deg_s;
plugin normal noise_percent scale_sigma_percent alignment_sigma_deg;
plugin period_s;
plugin position_m rpy_deg joints urdf hand_m unchecked_inertias lag_s resolution_deg
    tracking_limit_deg lag_sigma_percent mass_sigma_percent;
plugin positions_m gas_m3 density_kg_m3 radius_m viscosity_m2_s slosh_model
    gauge_noise_percent gauge_sigma_percent;
plugin z_axis x_axis;
plugin z_axis x_axis field_deg resolution_deg noise_deg alignment_sigma_deg;
plugin z_axis x_axis half_field_deg centre_px resolution_px noise_px bias_sigma_deg;
plugin z_axis x_axis half_field_deg centre_px resolution_px noise_px bias_sigma_deg model a b
    c;
plugin z_axis x_axis half_field_deg centre_px resolution_px noise_px bias_sigma_deg model
    plates pixel_mm;
plugin z_axis x_axis half_field_deg noise_deg alignment_sigma_deg;
plugin z_axis x_axis half_field_deg noise_deg alignment_sigma_deg range_m;
plugin z_axis x_axis half_field_deg noise_deg alignment_sigma_deg range_m noise_m bias_sigma_m
    scale_sigma_percent;
plugin z_axis x_axis half_field_deg noise_deg alignment_sigma_deg range_m noise_percent
    bias_sigma_m bias_sigma_deg;
plugin z_axis x_axis period_s latency_s sun_keep_out_deg earth_keep_out_deg moon_keep_out_deg
    max_rate_deg_s alignment_sigma_arcsec;
plugin z_axis x_axis period_s latency_s sun_keep_out_deg earth_keep_out_deg moon_keep_out_deg
    max_rate_deg_s alignment_sigma_arcsec field_deg magnitudes window_deg blend_arcsec
    track_noise_arcsec acquire_noise_arcsec fixed_error_arcsec magnitude_noise
    false_stars_per_frame match_tolerance_deg identifies thermal_nod_deg;
plugin z_axis x_axis period_s latency_s sun_keep_out_deg earth_keep_out_deg moon_keep_out_deg
    max_rate_deg_s alignment_sigma_arcsec noise_arcsec roll_noise_arcsec acquisition_s;
plugin z_axis x_axis position_m range_nt resolution_nt noise_nt bias_sigma_nt
    scale_sigma_percent alignment_sigma_deg;
plugin z_axis x_axis pulse_m_s walk_m_s_sqrt_s bias_sigma_m_s2 scale_sigma_percent
    alignment_sigma_deg;
port_m target_port_m push_m_s_sqrt_s burns_measured_by;
pulse_arcsec limit_deg_s;
ra_deg dec_deg ra_b1950_deg dec_b1950_deg;
ra_deg dec_deg ra_b1950_deg dec_b1950_deg at_s duration_s force_n specific_impulse_s
    force_sigma_percent direction_sigma_deg timing_sigma_s low_thrust_percent;
ra_deg dec_deg ra_b1950_deg dec_b1950_deg quaternion;
ra_deg dec_deg ra_b1950_deg dec_b1950_deg quaternion axis angle_deg;
ra_deg dec_deg ra_b1950_deg dec_b1950_deg quaternion hill_deg;
ra_deg dec_deg ra_b1950_deg dec_b1950_deg sun_angle_deg;
runs vary each_fault cases may_fail peaks finals;
signal after before from_s to_s max min equals;
signal after before from_s to_s max min equals id description measure change_over_s within_s;
size_nms sun_angle_deg azimuth_deg;
stations filters burn relay mass_kg area_m2 guess_sigma_m guess_sigma_m_s
    acceleration_sigma_m_s2 correlation_time_s gate_sigmas;
uploads_orbit orbit_upload_period_s orbit_sigma_m orbit_sigma_m_s spin_axis_sigma_deg
"""
GROUPS = [group.split() for group in _TEXT.split(";")]
