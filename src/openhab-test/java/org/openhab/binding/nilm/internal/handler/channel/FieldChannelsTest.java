/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.channel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants;
import org.openhab.binding.nilm.internal.meter.Reading;
import org.openhab.core.thing.Channel;
import org.openhab.core.thing.ChannelUID;
import org.openhab.core.thing.Thing;
import org.openhab.core.thing.binding.builder.ChannelBuilder;
import org.openhab.core.thing.binding.builder.ThingBuilder;

class FieldChannelsTest {
    private final List<String> updates = new ArrayList<>();
    private final Outlet outlet =
            new Outlet((channel, state) -> updates.add(channel + "=" + state), null, "meter#t1"::equals, null);
    private final Thing bridge =
            ThingBuilder.create(NilmBindingConstants.THING_TYPE_EMONTX, "test").build();
    private List<ChannelPlan> plans = List.of();
    private FieldChannels fields = new FieldChannels(bridge, outlet, planned -> plans = planned);

    @ParameterizedTest
    @CsvSource({
        "p1, meter-power, 12.5 W",
        "e1, meter-energy, 12.5 Wh",
        "vrms, meter-voltage, 12.5 V",
        "i1, meter-current, 12.5 A",
        "f, meter-frequency, 12.5 Hz",
        "t1, meter-temperature, 12.5 °C",
        "pulse, meter-pulses, 12.5",
        "analog, meter-number, 12.5"
    })
    void eachFieldHasItsUnit(String field, String type, String state) {
        send(Map.of(field, 12.5));
        send(Map.of(field, 12.5));
        assertEquals(type, plans.get(0).type());
        assertEquals(List.of("meter#" + field + "=" + state), updates);
    }

    @Test
    void oneDamagedLineNeitherAddsAChannelNorUndefinesOne() {
        send(Map.of("p1", 1.0));
        send(Map.of("p1", 1.0));
        send(Map.of("q1", 1.0));
        send(Map.of("p1", 2.0));
        assertEquals(List.of("meter#p1"), plans.stream().map(ChannelPlan::id).toList());
        assertEquals(List.of("meter#p1=1 W", "meter#p1=2 W"), updates);
    }

    @Test
    void aLinkedSensorThatIsLostKeepsItsChannel() {
        Thing known = ThingBuilder.create(bridge)
                .withChannels(channel("meter#t1"), channel("meter#t2"))
                .build();
        fields = new FieldChannels(known, outlet, planned -> plans = planned);
        send(Map.of("p1", 1.0));
        send(Map.of("p1", 1.0));
        assertEquals(
                List.of("meter#t1", "meter#p1"),
                plans.stream().map(ChannelPlan::id).toList());
        assertEquals(List.of("meter#t1=UNDEF", "meter#p1=1 W"), updates);
    }

    @Test
    void aMeterCannotCreateChannelsWithoutEnd() {
        IntStream.range(0, 1000).forEach(line -> send(Map.of("x" + line / 2, 1.0)));
        assertEquals(128, plans.size());
    }

    private Channel channel(String id) {
        return ChannelBuilder.create(new ChannelUID(bridge.getUID(), id)).build();
    }

    private void send(Map<String, Double> values) {
        fields.publish(new Reading(values));
    }
}
