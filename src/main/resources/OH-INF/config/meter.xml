<?xml version="1.0" encoding="UTF-8"?>
<config-description:config-descriptions
	xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
	xmlns:config-description="https://openhab.org/schemas/config-description/v1.0.0"
	xsi:schemaLocation="https://openhab.org/schemas/config-description/v1.0.0 https://openhab.org/schemas/config-description-1.0.0.xsd">

	<config-description uri="thing-type:nilm:meter">
		<parameter name="item" type="text" required="true">
			<context>item</context>
			<label>Power Item</label>
			<description>The Item with the power of the house, a phase or a circuit. As text, it can be a sum such as Import-Export.</description>
		</parameter>
		<parameter name="addedItems" type="text" multiple="true">
			<context>item</context>
			<label>Items to Add</label>
			<description>More power Items, such as the other phases.</description>
		</parameter>
		<parameter name="subtractedItems" type="text" multiple="true">
			<context>item</context>
			<label>Items to Subtract</label>
			<description>Such as the export, or a circuit that has a meter of its own.</description>
		</parameter>
		<parameter name="generationItem" type="text">
			<context>item</context>
			<label>Generation Item</label>
			<description>The power of solar panels. It is added to the other Items, whose sum must then be negative on export.</description>
		</parameter>
		<parameter name="onChange" type="boolean">
			<label>Reports Only Changes</label>
			<description>Whether silence means that the last value still stands.</description>
			<default>false</default>
		</parameter>
		<parameter name="discovery" type="text">
			<label>Find Appliances</label>
			<description>Whether the binding looks for appliances by itself, and offers them in the Inbox.</description>
			<options>
				<option value="auto">If the bridge began with none</option>
				<option value="on">Always</option>
				<option value="off">Never</option>
			</options>
			<default>auto</default>
		</parameter>
		<parameter name="have" type="text" multiple="true">
			<label>Appliances It Has</label>
			<description>Optional. Kinds that the home has, such as heat_pump or dishwasher. They help to name what is found.</description>
		</parameter>
		<parameter name="lacks" type="text" multiple="true">
			<label>Appliances It Lacks</label>
			<description>Optional. Kinds that the home has not. Nothing that is found is named as one of them.</description>
		</parameter>
		<parameter name="volts" type="decimal" min="90" max="280">
			<label>Supply Voltage</label>
			<description>Optional. 230 or 120. It helps to name what is found.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="temperatureItem" type="text">
			<context>item</context>
			<label>Outdoor Temperature Item</label>
			<description>Optional. An Item with the temperature outdoors. It tells heating from cooling among what is found.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="appliances" type="text" multiple="true">
			<label>Simple Appliances</label>
			<description>Optional. On/off appliances, one on each line as a name and its watts, such as Kettle=2000. More can be taught later.</description>
		</parameter>
		<parameter name="library" type="text">
			<label>Library File</label>
			<description>A file of appliance models. A relative path starts in the configuration folder of openHAB.</description>
		</parameter>
		<parameter name="price" type="decimal" step="0">
			<label>Price</label>
			<description>What a kWh costs, such as 0.30.</description>
		</parameter>
		<parameter name="priceItem" type="text">
			<context>item</context>
			<label>Price Item</label>
			<description>An Item that gets the price of a kWh as a state or as a time series, or a Group that sums such Items. It replaces the fixed price.</description>
		</parameter>
		<parameter name="priceUnit" type="text">
			<label>Price Unit</label>
			<description>What the numbers of the price Item are. The current prices of aWATTar, for example, are cents.</description>
			<options>
				<option value="kWh">Money for a kWh, such as 0.30</option>
				<option value="cent">Cents for a kWh, such as 30</option>
				<option value="MWh">Money for a MWh, such as 300</option>
			</options>
			<default>kWh</default>
			<advanced>true</advanced>
		</parameter>
		<parameter name="surcharge" type="decimal" step="0">
			<label>Surcharge</label>
			<description>What your supplier adds to the price Item for each kWh, before tax, such as 0.15.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="tax" type="decimal" min="0" max="100" step="0">
			<label>Tax</label>
			<description>The percentage that is added to the price Item and the surcharge, such as 19.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="nightPrice" type="decimal" step="0">
			<label>Night Price</label>
			<description>What a kWh costs in the night hours. The fixed price then stands for the rest of the day.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="nightHours" type="text">
			<label>Night Hours</label>
			<description>When the night price stands, by the local clock.</description>
			<default>22:00-06:00</default>
			<advanced>true</advanced>
		</parameter>
		<parameter name="standingCharge" type="decimal" step="0">
			<label>Standing Charge</label>
			<description>What each day costs whatever you use, such as 0.45. Divide a monthly charge by 30.4.</description>
		</parameter>
		<parameter name="exportPrice" type="decimal" step="0">
			<label>Export Price</label>
			<description>What you earn for a kWh that you feed into the grid, such as 0.08.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="currency" type="text">
			<label>Currency</label>
			<description>Such as EUR, for the page. Leave it empty to go by the settings of openHAB.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="measuredItems" type="text" multiple="true">
			<context>item</context>
			<label>Measured Appliances</label>
			<description>The power Items of smart plugs and metered circuits, which the page shows beside the estimates.</description>
		</parameter>
		<parameter name="engine" type="text">
			<label>Engine</label>
			<description>The published algorithm is there for comparison. It is less accurate in a real house.</description>
			<options>
				<option value="house">For houses</option>
				<option value="paper">As published</option>
			</options>
			<default>house</default>
			<advanced>true</advanced>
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
		<parameter name="reactiveItem" type="text">
			<context>item</context>
			<label>Reactive Power Item</label>
			<description>An Item with the reactive power, or a sum such as Q1+Q2+Q3. It helps to tell motors from heaters.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="apparentItem" type="text">
			<context>item</context>
			<label>Apparent Power Item</label>
			<description>In place of the reactive power, an Item with the apparent power, or one for each phase as S1+S2+S3.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="powerFactorItem" type="text">
			<context>item</context>
			<label>Power Factor Item</label>
			<description>In place of the reactive power, an Item with the power factor, or one for each phase as PF1+PF2+PF3.</description>
			<advanced>true</advanced>
		</parameter>
	</config-description>

</config-description:config-descriptions>
