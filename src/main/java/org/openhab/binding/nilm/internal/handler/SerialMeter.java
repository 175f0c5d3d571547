/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.handler.config.EmonTxConfiguration;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.meter.MeterStatus;
import org.openhab.binding.nilm.internal.meter.Reading;
import org.openhab.binding.nilm.internal.meter.port.MeterReader;
import org.openhab.binding.nilm.internal.meter.port.MeterSettings;
import org.openhab.binding.nilm.internal.meter.port.Port;
import org.openhab.binding.nilm.internal.meter.sum.InputExpression;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An OpenEnergyMonitor device on a serial port, which other bridges may read too. */
@NonNullByDefault
final class SerialMeter implements Meter {
    private static final Reading NOTHING = new Reading(Map.of());

    private final Logger logger = LoggerFactory.getLogger(SerialMeter.class);
    private final MeterSettings settings;
    private final Optional<InputExpression> generation;
    private final Port.Opener ports;
    private final String threadName;
    private final Consumer<Reading> fields;
    private @Nullable MeterReader reader;

    /**
     * @param fields gets every reading, and an empty one when they stop
     * @throws IllegalArgumentException naming the setting that is wrong
     */
    SerialMeter(EmonTxConfiguration configuration, Port.Opener ports, String threadName, Consumer<Reading> fields) {
        this.generation = configuration.generationInput();
        this.settings = configuration.meterSettings();
        this.ports = ports;
        this.threadName = threadName;
        this.fields = fields;
    }

    @Override
    public Reporting reporting() {
        return Reporting.PERIODIC;
    }

    @Override
    public void connect(Household household, Consumer<Status> status) {
        MeterReader started = new MeterReader(settings, ports, MeterReader.Timing.DEFAULT, new MeterReader.Listener() {
            @Override
            public void onReading(Reading reading, double watts) {
                logger.trace("{} sent {}", settings.port(), reading);
                // One line without the input is no outage; the reader reports it if it goes on.
                if (!Double.isNaN(watts)) {
                    generation.ifPresent(input -> household.bill().acceptGeneration(input.watts(reading)));
                    household.accept(watts, settings.input().volts(reading));
                }
                fields.accept(reading);
            }

            @Override
            public void onStatus(MeterStatus meter) {
                status.accept(Status.of(meter));
                if (!meter.isOnline()) {
                    household.unavailable();
                    fields.accept(NOTHING);
                }
            }

            @Override
            public void onFailure(RuntimeException failure) {
                logger.warn("A reading from {} could not be handled", settings.port(), failure);
            }
        });
        reader = started;
        started.start(threadName);
    }

    @Override
    public void close() {
        MeterReader running = reader;
        reader = null;
        if (running != null) {
            running.close();
            fields.accept(NOTHING);
        }
    }
}
