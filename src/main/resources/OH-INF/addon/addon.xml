<?xml version="1.0" encoding="UTF-8"?>
<addon:addon id="nilm"
	xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
	xmlns:addon="https://openhab.org/schemas/addon/v1.0.0"
	xsi:schemaLocation="https://openhab.org/schemas/addon/v1.0.0 https://openhab.org/schemas/addon-1.0.0.xsd">

	<type>binding</type>
	<name>NILM Binding</name>
	<description>Turns one whole-house power meter into a meter for each appliance, and reads OpenEnergyMonitor devices.</description>
	<connection>local</connection>

</addon:addon>
