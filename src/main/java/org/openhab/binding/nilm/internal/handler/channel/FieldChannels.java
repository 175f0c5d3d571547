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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.Quantity;
import org.openhab.binding.nilm.internal.meter.Reading;
import org.openhab.core.library.unit.SIUnits;
import org.openhab.core.library.unit.Units;
import org.openhab.core.thing.Channel;
import org.openhab.core.thing.Thing;
import org.openhab.core.types.State;
import org.openhab.core.types.UnDefType;

/**
 * Publishes the meter's own fields. Lines have no checksum, so a field gets its channel only when two lines in a row
 * have it, and becomes UNDEF only when two in a row lack it. Thread-safe.
 */
@NonNullByDefault
public final class FieldChannels {
    public static final String METER = "meter";

    private static final String VOLTAGE = "vrms";
    private static final int MOST_FIELDS = 128;
    private static final int DECIMALS = 4;

    private final Outlet outlet;
    private final Consumer<List<ChannelPlan>> group;
    private final Set<String> fields = new LinkedHashSet<>();
    private Set<String> previous = Set.of();

    /**
     * @param bridge its linked fields keep their channels, even while the meter does not send them
     * @param group replaces the channels of the group {@link #METER}
     */
    public FieldChannels(Thing bridge, Outlet outlet, Consumer<List<ChannelPlan>> group) {
        this.outlet = outlet;
        this.group = group;
        for (Channel channel : bridge.getChannels()) {
            String id = channel.getUID().getId();
            if (METER.equals(channel.getUID().getGroupId()) && outlet.isLinked(id)) {
                fields.add(id.substring(METER.length() + 1));
            }
        }
    }

    /** Takes a reading, or one without fields when the meter has stopped. */
    public synchronized void publish(Reading reading) {
        Map<String, Double> values = new LinkedHashMap<>(reading.fields());
        // Most firmware says V1, but one channel should give the voltage whatever the meter.
        if (!Double.isNaN(reading.volts())) {
            values.putIfAbsent(VOLTAGE, reading.volts());
        }
        boolean added = false;
        for (String field : values.keySet()) {
            if (previous.contains(field) && fields.size() < MOST_FIELDS) {
                added |= fields.add(field);
            }
        }
        if (added) {
            group.accept(fields.stream().map(FieldChannels::plan).toList());
        }
        for (String field : fields) {
            Double value = values.get(field);
            if (value != null) {
                outlet.update(channel(field), state(Quantity.of(field), value));
            } else if (values.isEmpty() || !previous.contains(field)) {
                outlet.update(channel(field), UnDefType.UNDEF);
            }
        }
        previous = values.keySet();
    }

    private static String channel(String field) {
        return METER + "#" + field;
    }

    private static ChannelPlan plan(String field) {
        String name = field.toUpperCase(Locale.ROOT);
        String id = channel(field);
        return switch (Quantity.of(field)) {
            case POWER -> new ChannelPlan(id, "meter-power", tr("Power {0}", name));
            case ENERGY -> new ChannelPlan(id, "meter-energy", tr("Energy {0}", name));
            case VOLTAGE -> new ChannelPlan(id, "meter-voltage", tr("Voltage {0}", name));
            case CURRENT -> new ChannelPlan(id, "meter-current", tr("Current {0}", name));
            case FREQUENCY -> new ChannelPlan(id, "meter-frequency", tr("Frequency {0}", name));
            case TEMPERATURE -> new ChannelPlan(id, "meter-temperature", tr("Temperature {0}", name));
            case POWER_FACTOR -> new ChannelPlan(id, "meter-number", tr("Power Factor {0}", name));
            case PULSES -> new ChannelPlan(id, "meter-pulses", tr("Count {0}", name));
            case MESSAGE_COUNT, NUMBER -> new ChannelPlan(id, "meter-number", tr("Field {0}", name));
        };
    }

    private static State state(Quantity quantity, double value) {
        return switch (quantity) {
            case POWER -> States.quantity(value, DECIMALS, Units.WATT);
            case ENERGY -> States.quantity(value, DECIMALS, Units.WATT_HOUR);
            case VOLTAGE -> States.quantity(value, DECIMALS, Units.VOLT);
            case CURRENT -> States.quantity(value, DECIMALS, Units.AMPERE);
            case FREQUENCY -> States.quantity(value, DECIMALS, Units.HERTZ);
            case TEMPERATURE -> States.quantity(value, DECIMALS, SIUnits.CELSIUS);
            case POWER_FACTOR, PULSES, MESSAGE_COUNT, NUMBER -> States.number(value, DECIMALS);
        };
    }
}
