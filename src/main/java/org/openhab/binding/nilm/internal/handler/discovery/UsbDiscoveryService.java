/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.discovery;

import static org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants.PARAMETER_PORT;
import static org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants.THING_TYPE_EMONTX;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.meter.port.PortException;
import org.openhab.binding.nilm.internal.meter.port.UsbMeters;
import org.openhab.binding.nilm.internal.meter.port.UsbMeters.FoundMeter;
import org.openhab.core.config.discovery.AbstractDiscoveryService;
import org.openhab.core.config.discovery.DiscoveryResultBuilder;
import org.openhab.core.config.discovery.DiscoveryService;
import org.openhab.core.thing.ThingUID;
import org.osgi.service.component.annotations.Component;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Offers the meters that their USB id identifies for certain. It opens no port. */
@NonNullByDefault
@Component(service = DiscoveryService.class, configurationPid = "discovery.nilm")
public class UsbDiscoveryService extends AbstractDiscoveryService {
    private static final int SCAN_SECONDS = 5;
    private static final int BACKGROUND_MINUTES = 5;

    private final Logger logger = LoggerFactory.getLogger(UsbDiscoveryService.class);
    private final Finder finder;
    private Set<ThingUID> offered = Set.of();
    private volatile @Nullable Future<?> job;

    /** Lists the attached meters. */
    @FunctionalInterface
    interface Finder {
        List<FoundMeter> find() throws PortException;
    }

    public UsbDiscoveryService() {
        this(UsbMeters::find);
    }

    UsbDiscoveryService(Finder finder) {
        super(Set.of(THING_TYPE_EMONTX), SCAN_SECONDS);
        this.finder = finder;
    }

    @Override
    protected void startBackgroundDiscovery() {
        job = scheduler.scheduleWithFixedDelay(this::startScan, 0, BACKGROUND_MINUTES, TimeUnit.MINUTES);
    }

    @Override
    protected void stopBackgroundDiscovery() {
        Optional.ofNullable(job).ifPresent(running -> running.cancel(false));
    }

    @Override
    protected void startScan() {
        try {
            offer(finder.find());
        } catch (PortException e) {
            logger.debug("Serial ports cannot be listed: {}", e.getMessage());
        }
    }

    private synchronized void offer(List<FoundMeter> meters) {
        Set<ThingUID> present = new HashSet<>();
        for (FoundMeter meter : meters) {
            ThingUID uid = new ThingUID(THING_TYPE_EMONTX, id(meter));
            present.add(uid);
            thingDiscovered(DiscoveryResultBuilder.create(uid)
                    .withLabel("emonTx6 / emonPi3")
                    .withProperty(PARAMETER_PORT, meter.port())
                    .withRepresentationProperty(PARAMETER_PORT)
                    .build());
        }
        offered.stream().filter(uid -> !present.contains(uid)).forEach(this::thingRemoved);
        offered = present;
    }

    private static String id(FoundMeter meter) {
        String name = meter.serialNumber().isBlank()
                ? meter.port().substring(meter.port().lastIndexOf('/') + 1)
                : meter.serialNumber();
        return name.replaceAll("[^A-Za-z0-9_-]", "_");
    }
}
