/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.core.types;

import java.time.Instant;
import java.util.stream.Stream;

public class TimeSeries {
    public TimeSeries(Policy policy) {}

    public native void add(Instant timestamp, State state);

    public native int size();

    public native Stream<Entry> getStates();

    public record Entry(Instant timestamp, State state) {}

    public enum Policy {
        ADD,
        REPLACE
    }
}
