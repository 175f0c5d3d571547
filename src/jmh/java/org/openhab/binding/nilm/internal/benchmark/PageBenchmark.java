/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.benchmark;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.HouseholdListener;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.web.Access;
import org.openhab.binding.nilm.internal.web.Page;
import org.openhab.binding.nilm.internal.web.Reply;
import org.openhab.binding.nilm.internal.web.Request;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What the page asks for to open a view, with 20 appliances and two years of history on disk. There is no warm-up, so
 * the first iteration is the first visit.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 5)
@State(Scope.Benchmark)
public class PageBenchmark implements Clocks {

    private static final int APPLIANCES = 20;
    private static final int DAY = 86_400;
    private static final double END = Instant.parse("2025-12-31T22:00:00Z").getEpochSecond();
    private static final Terms TERMS = new Terms(ZoneOffset.UTC, "EUR", 0.3, List.of());

    private final Library library = new Library(IntStream.range(0, APPLIANCES)
            .mapToObj(i -> Appliance.simple("Load " + i, 100 + 150 * i))
            .toList());
    private double now = END - 731.0 * DAY;
    private Path folder;
    private Household household;
    private Page page;

    @org.openjdk.jmh.annotations.Setup
    public void liveTwoYears() throws IOException {
        folder = Files.createTempDirectory("nilm-page");
        Problems problems = new Problems(message -> {
            throw new IllegalStateException(message);
        });
        Bill bill = new Bill(
                folder, (from, to, ids, reader) -> minutes(from, to, reader), () -> library, () -> now, problems);
        bill.configure(TERMS);
        while (now < END) {
            now = Math.min(END, now + 60 * DAY);
            bill.maintain();
        }
        Series days = new Series(folder.resolve("days"), DAY, Bill.DAYS_BY_THE_MINUTE + 1, problems);
        List<String> columns = Stream.concat(
                        library.appliances().stream().map(Appliance::id), Stream.of("(mains)", "(seconds)"))
                .toList();
        for (double from = END - 31 * DAY; from < END; from += DAY) {
            minutes(from, from + DAY, (time, row) -> days.add(time, columns, row));
            days.save();
        }
        household = Household.open(
                new Setup(folder, library, Settings.DEFAULT, Reporting.PERIODIC, this), new HouseholdListener() {});
        household.bill().configure(TERMS);
        page = new Page(() -> List.of(new Page.Site("house", "House", household)), Page.SignIn.NONE);
    }

    @TearDown
    public void delete() throws IOException {
        household.close();
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
    }

    @Benchmark
    public int year() {
        return get("state", null) + get("period", "span=year");
    }

    @Benchmark
    public int appliance() {
        return get("state", null) + get("appliance", "id=load-3");
    }

    @Override
    public double wall() {
        return now;
    }

    @Override
    public double monotonic() {
        return now;
    }

    private int get(String call, String query) {
        Reply response = page.handle(new Request(
                "GET",
                "/api/" + call,
                query,
                Map.of("X-Requested-With", "nilm")::get,
                InputStream.nullInputStream(),
                Access.READ));
        if (response.status() != 200) {
            throw new IllegalStateException(new String(response.body(), StandardCharsets.UTF_8));
        }
        return response.body().length;
    }

    /** Each appliance runs for 20 minutes at its own interval, so that all have a share in every day. */
    private static void minutes(double from, double to, Series.Reader reader) {
        double[] row = new double[APPLIANCES + 2];
        for (long minute = (long) from / 60; minute < to / 60; minute++) {
            row[APPLIANCES] = 150;
            for (int i = 0; i < APPLIANCES; i++) {
                row[i] = minute % (60 + 31 * i) < 20 ? 100 + 150 * i + minute % 7 : 0;
                row[APPLIANCES] += row[i];
            }
            row[APPLIANCES + 1] = 60;
            reader.row(60.0 * minute, row);
        }
    }
}
