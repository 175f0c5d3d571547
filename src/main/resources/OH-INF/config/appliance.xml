<?xml version="1.0" encoding="UTF-8"?>
<config-description:config-descriptions
	xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
	xmlns:config-description="https://openhab.org/schemas/config-description/v1.0.0"
	xsi:schemaLocation="https://openhab.org/schemas/config-description/v1.0.0 https://openhab.org/schemas/config-description-1.0.0.xsd">

	<config-description uri="thing-type:nilm:appliance">
		<parameter name="appliance" type="text" required="true">
			<label>Appliance</label>
			<description>The id or the name of an appliance of the bridge. The id survives renaming.</description>
		</parameter>
	</config-description>

</config-description:config-descriptions>
