<?xml version="1.0" encoding="UTF-8"?>
<config-description:config-descriptions
	xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
	xmlns:config-description="https://openhab.org/schemas/config-description/v1.0.0"
	xsi:schemaLocation="https://openhab.org/schemas/config-description/v1.0.0 https://openhab.org/schemas/config-description-1.0.0.xsd">

	<config-description uri="thing-type:nilm:meter">
		<parameter name="item" type="text" required="true">
			<context>item</context>
			<label>Power Item</label>
			<description>The Item with the power of the house, a phase or a circuit.</description>
		</parameter>
		<parameter name="onChange" type="boolean">
			<label>Reports Only Changes</label>
			<description>Whether silence means that the last value still stands.</description>
			<default>false</default>
		</parameter>
		<parameter name="appliances" type="text" multiple="true">
			<label>Simple Appliances</label>
			<description>On/off appliances, each as a name and its watts, such as Kettle=2000. More can be taught later.</description>
		</parameter>
		<parameter name="library" type="text">
			<label>Library File</label>
			<description>A file of appliance models. A relative path starts in the configuration folder of openHAB.</description>
		</parameter>
		<parameter name="lag" type="decimal" min="0" max="30" unit="s">
			<label>Lag</label>
			<description>How many seconds a live estimate may wait for later readings. Less is prompter and less accurate.</description>
			<default>30</default>
			<advanced>true</advanced>
		</parameter>
		<parameter name="sensitivity" type="decimal" min="0.1" max="10" step="0">
			<label>Sensitivity</label>
			<description>Above 1 finds more runs and more false ones; below 1 fewer of both.</description>
			<default>1</default>
			<advanced>true</advanced>
		</parameter>
		<parameter name="timeout" type="integer" min="0" unit="s">
			<label>Timeout</label>
			<description>For a meter that reports only changes, the seconds of silence that mean an outage. 0 means never.</description>
			<default>3600</default>
			<advanced>true</advanced>
		</parameter>
		<parameter name="unit" type="text">
			<label>Unit</label>
			<description>The unit of a plain Number Item. An Item with a unit of its own ignores this.</description>
			<options>
				<option value="W">W</option>
				<option value="kW">kW</option>
			</options>
			<default>W</default>
			<advanced>true</advanced>
		</parameter>
		<parameter name="voltageItem" type="text">
			<context>item</context>
			<label>Voltage Item</label>
			<description>An Item with the supply voltage, which sharpens the estimates.</description>
			<advanced>true</advanced>
		</parameter>
	</config-description>

</config-description:config-descriptions>
