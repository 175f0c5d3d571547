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

import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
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
import org.openhab.binding.nilm.internal.meter.sum.MainsSum;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An OpenEnergyMonitor device on a serial port, which other bridges may read too. */
@NonNullByDefault
final class SerialMeter implements Meter {
    private static final Reading NOTHING = new Reading(Map.of());

    private final Logger logger = LoggerFactory.getLogger(SerialMeter.class);
    private final MeterSettings settings;
    private final MainsSum sum;
    private final Port.Opener ports;
    private final String threadName;
    private final Consumer<Reading> fields;
    private @Nullable MeterReader reader;

    /**
     * @param fields gets every reading, and an empty one when they stop
     * @throws IllegalArgumentException naming the setting that is wrong
     */
    SerialMeter(EmonTxConfiguration configuration, Port.Opener ports, String threadName, Consumer<Reading> fields) {
        this.sum = configuration.mainsSum();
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
                    feed(household, reading);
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

    private void feed(Household household, Reading reading) {
        DoubleStream reactive = sum.reactive().sum().names().stream()
                .mapToDouble(name -> reading.fields().getOrDefault(name.toLowerCase(Locale.ROOT), Double.NaN));
        double[] values =
                DoubleStream.concat(settings.input().values(reading), reactive).toArray();
        Meter.feed(household, sum.of(values), settings.input().volts(reading));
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
