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

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.meter.sum.MainsSum;
import org.openhab.binding.nilm.internal.meter.sum.Reactive;
import org.openhab.binding.nilm.internal.meter.sum.SignedSum;

/** The parameters of {@code nilm:meter}. */
@NonNullByDefault
public class ItemMeterConfiguration extends BridgeConfiguration {
    public String item = "";
    public List<String> addedItems = List.of();
    public List<String> subtractedItems = List.of();
    public String generationItem = "";
    public String unit = "W";
    public String voltageItem = "";
    public String reactiveItem = "";
    public String apparentItem = "";
    public String powerFactorItem = "";
    public boolean onChange;
    public int timeout = 3600;

    /**
     * @param summands gives the members of a Group that sums, which are then the phases
     * @throws IllegalArgumentException naming the setting that is wrong
     */
    public MainsSum mainsSum(Function<String, List<String>> summands) {
        return new MainsSum(
                grid().expanded(summands),
                sum("generationItem", generationItem),
                Reactive.oneOf(
                        sum("reactiveItem", reactiveItem),
                        sum("apparentItem", apparentItem).expanded(summands),
                        sum("powerFactorItem", powerFactorItem)));
    }

    /** @throws IllegalArgumentException if {@link #item} is no sum of Items */
    public SignedSum grid() {
        if (item.isBlank()) {
            throw new IllegalArgumentException("@text/status.item-unset");
        }
        List<SignedSum.Term> terms = new ArrayList<>(sum("item", item).terms());
        addedItems.stream()
                .filter(name -> !name.isBlank())
                .forEach(name -> terms.add(new SignedSum.Term(1, name.strip())));
        subtractedItems.stream()
                .filter(name -> !name.isBlank())
                .forEach(name -> terms.add(new SignedSum.Term(-1, name.strip())));
        return new SignedSum(terms);
    }

    /**
     * What 1 means in an Item that has no unit of its own.
     *
     * @throws IllegalArgumentException if the unit is not one of those offered
     */
    public double wattsPerPlainUnit() {
        return switch (unit) {
            case "W" -> 1;
            case "kW" -> 1000;
            default -> throw new IllegalArgumentException(tr("unit: '{0}' is neither W nor kW", unit));
        };
    }

    public Reporting reporting() {
        return onChange ? Reporting.onChange(timeout) : Reporting.PERIODIC;
    }

    private static SignedSum sum(String parameter, String text) {
        return text.isBlank()
                ? SignedSum.EMPTY
                : SignedSum.parse(text, name -> name.matches("\\w+"))
                        .orElseThrow(() -> new IllegalArgumentException(tr(
                                "{0}: '{1}' is neither an Item's name nor a sum of some, such as Import-Export",
                                parameter, text)));
    }
}
