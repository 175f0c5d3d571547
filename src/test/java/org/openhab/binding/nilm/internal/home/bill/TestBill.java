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

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** A bill on stored estimates that the test dictates, with a fridge and a kettle. */
public final class TestBill {

    public static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    /** A Monday. The clocks go forward on the Sunday after it. */
    static final LocalDate MONDAY = LocalDate.of(2024, 3, 25);

    private static final List<String> COLUMNS = List.of("fridge", "kettle", "(mains)", "(seconds)");

    final Problems problems = new Problems(message -> {});
    final Series days;
    Library library = new Library(List.of(Appliance.simple("Fridge", 100), Appliance.simple("Kettle", 2000)));
    public double now = Terms.plain(BERLIN).startOf(MONDAY);
    public Bill bill;

    private final Path folder;

    public TestBill(Path folder, double price, Measured... measured) {
        this.folder = folder;
        days = new Series(folder.resolve("days"), 86_400, Bill.DAYS_BY_THE_MINUTE + 1, problems);
        open(price, measured);
    }

    void open(double price, Measured... measured) {
        bill = new Bill(
                folder,
                (from, to, ids, reader) -> days.read(
                        from,
                        to,
                        Stream.concat(ids.stream(), Stream.of("(mains)", "(seconds)"))
                                .toList(),
                        reader),
                () -> library,
                () -> now,
                problems);
        bill.configure(new Terms(BERLIN, "EUR", price, List.of(measured)));
    }

    /** So many minutes pass with these estimates and this mains. */
    public TestBill live(int minutes, double fridge, double kettle, double mains) {
        for (int minute = 0; minute < minutes; minute++) {
            bill.reading(now, mains);
            storeOnly(1, fridge, kettle, mains);
        }
        bill.reading(now, mains);
        return this;
    }

    /** As a release without a bill did. */
    void storeOnly(int minutes, double fridge, double kettle, double mains) {
        for (int minute = 0; minute < minutes; minute++) {
            days.add(now, COLUMNS, new double[] {fridge, kettle, mains, 60});
            now += 60;
            if (now % (10 * 86_400) == 0) {
                days.save();
            }
        }
    }

    Statement statement(Period.Span span, LocalDate day) {
        return bill.statement(new Period(span, day));
    }

    Totals monday() {
        return statement(Period.Span.DAY, MONDAY).whole().totals();
    }
}
