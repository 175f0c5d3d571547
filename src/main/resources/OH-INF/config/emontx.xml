<?xml version="1.0" encoding="UTF-8"?>
<config-description:config-descriptions
	xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
	xmlns:config-description="https://openhab.org/schemas/config-description/v1.0.0"
	xsi:schemaLocation="https://openhab.org/schemas/config-description/v1.0.0 https://openhab.org/schemas/config-description-1.0.0.xsd">

	<config-description uri="thing-type:nilm:emontx">
		<parameter name="port" type="text" required="true">
			<context>serial-port</context>
			<label>Serial Port</label>
			<description>Such as /dev/ttyUSB0, COM3 or tcp://host:port. A link in /dev/serial/by-id keeps its name when the meter is plugged in again. Several bridges can share a port.</description>
			<limitToOptions>false</limitToOptions>
		</parameter>
		<parameter name="baudRate" type="integer" min="300" max="4000000">
			<label>Baud Rate</label>
			<description>115200 for current firmware, 38400 for the first emonPi and the RFM69Pi, 9600 for old firmware.</description>
			<options>
				<option value="9600">9600</option>
				<option value="38400">38400</option>
				<option value="57600">57600</option>
				<option value="115200">115200</option>
			</options>
			<limitToOptions>false</limitToOptions>
			<default>115200</default>
		</parameter>
		<parameter name="input" type="text">
			<label>Input</label>
			<description>The power to split, as a signed sum of fields such as P1+P2-P3.</description>
			<default>P1</default>
		</parameter>
		<parameter name="generation" type="text">
			<label>Generation</label>
			<description>The field that measures solar panels, such as P3. It is added to the input, which must then be negative on export.</description>
		</parameter>
		<parameter name="reactive" type="text">
			<label>Reactive Power</label>
			<description>The field with the reactive power, or a sum of fields. It helps to tell motors from heaters.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="apparent" type="text">
			<label>Apparent Power</label>
			<description>In place of the reactive power, the field with the apparent power, or a sum of fields.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="powerFactor" type="text">
			<label>Power Factor</label>
			<description>In place of the reactive power, the field with the power factor, or one for each clamp as pf1+pf2+pf3.</description>
			<advanced>true</advanced>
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
		<parameter name="node" type="integer" min="0" max="255">
			<label>Node</label>
			<description>The sender to listen to, for radio frames and for columns that begin with a node id.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="names" type="text">
			<label>Field Names</label>
			<description>Names for the values of radio frames or bare columns, separated by commas. Stock firmware needs none.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="datacodes" type="text">
			<label>Datacodes</label>
			<description>The type of each value of a radio frame as in emonHub, such as L,h,h.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="scales" type="text">
			<label>Scales</label>
			<description>The factor of each value as in emonHub, such as 1,0.01,1.</description>
			<advanced>true</advanced>
		</parameter>
		<parameter name="whitening" type="boolean">
			<label>Whitening</label>
			<description>Whether the sender whitens its radio frames.</description>
			<default>false</default>
			<advanced>true</advanced>
		</parameter>
	</config-description>

</config-description:config-descriptions>
