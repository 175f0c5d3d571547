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

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.timeout;
import static org.mockito.Mockito.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mockito.ArgumentCaptor;
import org.openhab.binding.nilm.internal.meter.port.UsbMeters.FoundMeter;
import org.openhab.core.config.discovery.DiscoveryListener;
import org.openhab.core.config.discovery.DiscoveryResult;
import org.openhab.core.thing.ThingUID;

class UsbDiscoveryServiceTest {
    private static final int PATIENCE_MILLIS = 60_000;

    @ParameterizedTest
    @CsvSource({"/dev/serial/by-id/usb-OEM_Tx6, 4F:2A, nilm:emontx:4F_2A", "/dev/ttyACM0, '', nilm:emontx:ttyACM0"})
    void aMeterIsOfferedWhileItIsAttached(String port, String serialNumber, String uid) {
        List<FoundMeter> attached = new ArrayList<>(List.of(new FoundMeter(port, serialNumber)));
        UsbDiscoveryService service = new UsbDiscoveryService(() -> attached);
        DiscoveryListener inbox = mock(DiscoveryListener.class);
        service.addDiscoveryListener(inbox);

        service.startScan();
        attached.clear();
        service.startScan();

        ArgumentCaptor<DiscoveryResult> result = ArgumentCaptor.forClass(DiscoveryResult.class);
        verify(inbox, timeout(PATIENCE_MILLIS)).thingDiscovered(any(), result.capture());
        assertEquals(new ThingUID(uid), result.getValue().getThingUID());
        assertEquals(Map.of("port", port), result.getValue().getProperties());
        verify(inbox, timeout(PATIENCE_MILLIS)).thingRemoved(any(), eq(new ThingUID(uid)));
    }
}
