/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.port;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.MeterStatus;

/** A port that cannot be opened or has gone. The message is for the user. */
@NonNullByDefault
public class PortException extends Exception {

    private static final long serialVersionUID = 1L;

    private final MeterStatus.Kind kind;
    private final String[] facts;

    public PortException(MeterStatus.Kind kind, String... facts) {
        super(MeterStatus.of(kind, facts).message());
        this.kind = kind;
        this.facts = facts.clone();
    }

    public MeterStatus status() {
        return MeterStatus.of(kind, facts);
    }
}
