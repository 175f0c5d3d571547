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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.function.Predicate;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.line.KeyedLines;
import org.openhab.binding.nilm.internal.meter.line.LineFormat;
import org.openhab.binding.nilm.internal.meter.port.MeterSettings;
import org.openhab.binding.nilm.internal.meter.sum.InputExpression;
import org.openhab.binding.nilm.internal.meter.sum.MainsSum;
import org.openhab.binding.nilm.internal.meter.sum.Reactive;
import org.openhab.binding.nilm.internal.meter.sum.SignedSum;

/** The parameters of {@code nilm:emontx}. */
@NonNullByDefault
public class EmonTxConfiguration extends BridgeConfiguration {
    public String port = "";
    public int baudRate = 115_200;
    public String input = "P1";
    public String generation = "";
    public String reactive = "";
    public String apparent = "";
    public String powerFactor = "";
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

    /** @throws IllegalArgumentException naming the setting that is wrong */
    public MainsSum mainsSum() {
        SignedSum generated = sum("generation", generation, "P3", InputExpression::isPower);
        Predicate<String> any = name -> true;
        return new MainsSum(
                InputExpression.parse(input).sum(),
                generated,
                Reactive.oneOf(
                        sum("reactive", reactive, "Q1", any),
                        sum("apparent", apparent, "S1", any),
                        sum("powerFactor", powerFactor, "pf1", any)));
    }

    private static SignedSum sum(String parameter, String text, String example, Predicate<String> fits) {
        return text.isBlank()
                ? SignedSum.EMPTY
                : SignedSum.parse(text, fits.and(name -> name.matches(KeyedLines.KEY)))
                        .orElseThrow(() -> new IllegalArgumentException(
                                tr("{0}: '{1}' is not a sum of fields such as {2}", parameter, text, example)));
    }
}
