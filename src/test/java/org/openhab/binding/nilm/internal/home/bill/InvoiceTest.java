/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.bill;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.home.price.Markup;
import org.openhab.binding.nilm.internal.home.price.Tariff;

class InvoiceTest {
    @TempDir
    Path folder;

    @Test
    void quarterHourPricesCountThoughNoReadingFallsOnTheirChange() {
        TestBill house = new TestBill(folder, Double.NaN);
        long start = (long) house.now;
        house.bill.prices().accept("Spot", new TreeMap<>(Map.of(start, 0.1, start + 900, 0.5)));
        house.bill.reading(house.now, 4000);
        house.storeOnly(30, 0, 0, 4000);
        house.bill.reading(house.now, 4000);
        assertEquals(0.6, house.monday().whole().cost(), 1e-6);
    }

    @Test
    void standingChargeAndExportJoinTheEnergyAndAChangeLeavesThePastAlone() {
        TestBill house = new TestBill(folder, 0.3);
        sunnyDay(house);
        charge(house, 0.5, 0.1);
        sunnyDay(house);
        charge(house, 0.7, 0.05);
        sunnyDay(house);
        house.live(60, 0, 0, 1000).bill.close();
        house.open(0.3);
        charge(house, 0.7, 0.05);

        Invoice week = Invoice.of(
                house.bill, house.statement(Period.Span.WEEK, TestBill.MONDAY).whole());
        assertEquals(61 * 0.3, week.energy(), 0.01);
        assertEquals(0.5 + 0.5 + 0.7 + 0.7, week.standing(), 1e-9);
        assertEquals(8 * 0.1 + 8 * 0.1 + 8 * 0.05, week.earned(), 0.01);
        assertEquals(18.7, week.total(), 0.02);
        Statement month = house.statement(Period.Span.MONTH, TestBill.MONDAY);
        assertEquals(week.standing(), Invoice.of(house.bill, month.whole()).standing());
        assertEquals(0, Invoice.of(house.bill, month.before()).standing());
    }

    private static void sunnyDay(TestBill house) {
        house.live(600, 0, 0, 1000).live(240, 0, 0, -2000).live(600, 0, 0, 1000);
    }

    private static void charge(TestBill house, double standing, double export) {
        house.bill.configure(
                new Terms(TestBill.BERLIN, "EUR", new Tariff(0.3, null, Markup.NONE, standing, export), List.of()));
    }
}
