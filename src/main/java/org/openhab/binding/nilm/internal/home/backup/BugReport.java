/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.backup;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.bill.Minutes;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.LibraryFile;
import org.openhab.binding.nilm.internal.recording.out.CsvText;

/** What it takes to see a household's fault again on another machine, as one zip file that lists its own contents. */
@NonNullByDefault
public final class BugReport {
    private static final int DAYS = 3;

    private BugReport() {}

    /** The files by name, each with what it holds. */
    public static Map<String, String> contents() {
        Map<String, String> contents = new LinkedHashMap<>();
        contents.put(
                "facts.txt",
                tr(
                        "Versions, the time zone, the bridge's settings with the names of its Items and port, its status and its warnings."));
        contents.put(
                "models.json", tr("The appliances' models, with their names and the times of day at which they run."));
        contents.put(
                "mains.csv",
                tr("The meter's readings of the last {0} days. They show when somebody was at home.", DAYS));
        contents.put("estimates.csv", tr("Each appliance's power and the price in those days, by the minute."));
        return contents;
    }

    /** @param facts what the household's {@link Host} says */
    public static void write(Household household, Map<String, String> facts, OutputStream out) throws IOException {
        double now = household.now();
        ZipOutputStream zip = new ZipOutputStream(out);
        Backup.add(
                zip,
                "README.txt",
                lines(contents()) + "\n" + tr("It holds no password and no token. Nothing was sent anywhere.") + "\n");
        Backup.add(zip, "facts.txt", lines(facts(household, facts)));
        Backup.add(zip, "models.json", LibraryFile.format(household.library()));
        Writer text = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8));
        zip.putNextEntry(new ZipEntry("mains.csv"));
        writeMains(household.mains(now - DAYS * 86_400.0, now + 1), text);
        text.flush();
        zip.putNextEntry(new ZipEntry("estimates.csv"));
        writeEstimates(household.bill().minutes(now - DAYS * 86_400.0, now), text);
        text.flush();
        zip.finish();
    }

    private static Map<String, String> facts(Household household, Map<String, String> ofHost) {
        Map<String, String> facts = new TreeMap<>(ofHost);
        Stream.of("java.version", "java.vendor", "os.name", "os.arch")
                .forEach(key -> facts.put(key, System.getProperty(key, "")));
        facts.put("heap", (Runtime.getRuntime().maxMemory() >> 20) + " MB");
        facts.put(
                "time",
                Instant.ofEpochSecond((long) household.now())
                        .atZone(household.bill().terms().zone())
                        .toString());
        facts.put("meter", household.meter().toString());
        facts.put("tariff", household.bill().terms().tariff().toString());
        facts.put("warnings", household.problems().toString());
        return facts;
    }

    private static void writeMains(Trace mains, Writer csv) throws IOException {
        int terms = IntStream.range(0, mains.size())
                .map(i -> mains.reading(i).terms().length)
                .max()
                .orElse(0);
        csv.write(IntStream.rangeClosed(1, terms)
                .mapToObj(term -> ",l" + term)
                .collect(Collectors.joining("", "time,mains,voltage,reactive", "\n")));
        for (int i = 0; i < mains.size(); i++) {
            MainsReading reading = mains.reading(i);
            csv.write(row(DoubleStream.concat(
                    DoubleStream.of(reading.time(), reading.watts(), reading.volts(), reading.reactive()),
                    IntStream.range(0, terms)
                            .mapToDouble(term -> term < reading.terms().length ? reading.terms()[term] : Double.NaN))));
        }
    }

    private static void writeEstimates(Minutes minutes, Writer csv) throws IOException {
        csv.write(minutes.accounts().stream()
                .map(account -> CsvText.cell(account.name()) + ",")
                .collect(Collectors.joining("", "time,", "other,price\n")));
        List<double[]> columns = Stream.concat(
                        IntStream.rangeClosed(0, minutes.rest()).mapToObj(minutes::watts), Stream.of(minutes.prices()))
                .toList();
        for (int i = 0; i < minutes.size(); i++) {
            int minute = i;
            if (!Double.isNaN(columns.get(minutes.rest())[minute])) {
                csv.write(row(DoubleStream.concat(
                        DoubleStream.of(minutes.from() + 60.0 * minute),
                        columns.stream().mapToDouble(column -> column[minute]))));
            }
        }
    }

    private static String row(DoubleStream values) {
        return values.mapToObj(value -> Double.isFinite(value)
                        ? BigDecimal.valueOf(Math.round(value * 1e4), 4)
                                .stripTrailingZeros()
                                .toPlainString()
                        : "")
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static String lines(Map<String, String> entries) {
        return entries.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue() + "\n")
                .collect(Collectors.joining());
    }
}
