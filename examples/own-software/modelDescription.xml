<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="3.0" modelName="controller" instantiationToken="controller" variableNamingConvention="structured">
  <CoSimulation modelIdentifier="controller" canBeInstantiatedOnlyOncePerProcess="true"/>
  <ModelVariables>
    <Float64 name="controller_in.rate_rad_s" valueReference="0" causality="input" variability="discrete" start="0 0 0">
      <Dimension start="3"/>
    </Float64>
    <Float32 name="controller_in.field_t" valueReference="1" causality="input" variability="discrete" start="0 0 0">
      <Dimension start="3"/>
    </Float32>
    <Float32 name="controller_in.light" valueReference="2" causality="input" variability="discrete" start="0 0 0 0 0 0">
      <Dimension start="6"/>
    </Float32>
    <Float32 name="controller_in.wheel_rad_s" valueReference="3" causality="input" variability="discrete" start="0 0 0 0">
      <Dimension start="4"/>
    </Float32>
    <Float64 name="controller_out.wheel_nm" valueReference="4" causality="output" variability="discrete">
      <Dimension start="4"/>
    </Float64>
    <Float32 name="controller_out.dipole_am2" valueReference="5" causality="output" variability="discrete">
      <Dimension start="3"/>
    </Float32>
    <Int32 name="controller_out.mode" valueReference="6" causality="output"/>
    <Float64 name="controller_frequency_rad_s" valueReference="7" causality="parameter" variability="tunable" start="0.15"/>
    <Float64 name="time" valueReference="8" causality="independent"/>
  </ModelVariables>
  <ModelStructure>
    <Output valueReference="4"/>
    <Output valueReference="5"/>
    <Output valueReference="6"/>
    <InitialUnknown valueReference="4"/>
    <InitialUnknown valueReference="5"/>
    <InitialUnknown valueReference="6"/>
  </ModelStructure>
</fmiModelDescription>
