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

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.line.LineFormat;
import org.openhab.binding.nilm.internal.meter.port.MeterSettings;
import org.openhab.binding.nilm.internal.meter.sum.InputExpression;

/** The parameters of {@code nilm:emontx}. */
@NonNullByDefault
public class EmonTxConfiguration extends BridgeConfiguration {
    public String port = "";
    public int baudRate = 115_200;
    public String input = "P1";
    public String generation = "";
    public int node = LineFormat.NO_NODE;
    public String names = "";
    public String datacodes = "";
    public String scales = "";
    public boolean whitening;

    /** @throws IllegalArgumentException naming the setting that is wrong */
    public MeterSettings meterSettings() {
        LineFormat format = LineFormat.parse(node, names, datacodes, scales, whitening);
        String added = generation.isBlank() || generation.strip().matches("[-+].*") ? generation : "+" + generation;
        return new MeterSettings(port, baudRate, format, InputExpression.parse(InputExpression.parse(input) + added));
    }

    /** @throws IllegalArgumentException if it is neither empty nor a sum of fields */
    public Optional<InputExpression> generationInput() {
        try {
            return generation.isBlank() ? Optional.empty() : Optional.of(InputExpression.parse(generation));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("generation: '" + generation + "' is not a sum of powers such as P3", e);
        }
    }
}
