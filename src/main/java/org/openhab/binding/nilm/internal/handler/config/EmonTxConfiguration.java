/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.config;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.InputExpression;
import org.openhab.binding.nilm.internal.meter.LineFormat;
import org.openhab.binding.nilm.internal.meter.MeterSettings;

/** The parameters of {@code nilm:emontx}. */
@NonNullByDefault
public class EmonTxConfiguration extends BridgeConfiguration {
    public String port = "";
    public int baudRate = 115_200;
    public String input = "P1";
    public int node = LineFormat.NO_NODE;
    public String names = "";
    public String datacodes = "";
    public String scales = "";
    public boolean whitening;

    /** @throws IllegalArgumentException naming the setting that is wrong */
    public MeterSettings meterSettings() {
        LineFormat format = LineFormat.parse(node, names, datacodes, scales, whitening);
        return new MeterSettings(port, baudRate, format, InputExpression.parse(input));
    }
}
