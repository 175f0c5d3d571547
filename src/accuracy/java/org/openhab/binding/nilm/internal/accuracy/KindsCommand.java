/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.plug.PlugTrainer;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Origin;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Counts what is usual for each kind from single devices. They are in none of the homes that starters are scored on. */
@Command(name = "kinds", description = "Counts each kind's power, length and use from devices on a 230 V supply.")
@NonNullByDefault
final class KindsCommand implements Callable<Integer> {
    /** A kind is counted from so many devices on. */
    private static final int LEAST_DEVICES = 5;

    @Parameters(paramLabel = "FOLDER", description = "Holds a file for each device, named by its kind.")
    private Path devices = Path.of("");

    @Override
    public Integer call() throws IOException {
        Map<Kind, List<Appliance>> models = new EnumMap<>(Kind.class);
        try (Stream<Path> files = Files.list(devices)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".csv.gz"))
                    .sorted()
                    .toList()) {
                Kind kind = Kind.of(file.getFileName().toString().replaceFirst("-.*", ""));
                models.computeIfAbsent(kind, key -> new ArrayList<>())
                        .addAll(PlugTrainer.train(Trace.EMPTY, Map.of(kind.id(), everyTenSeconds(file)), Origin.PLUG)
                                .library()
                                .appliances());
            }
        }
        System.out.println("kind\tdevices\twatts230\tdoubt\tminutes\tspread\tperDay");
        models.forEach((kind, own) -> {
            if (own.size() >= LEAST_DEVICES) {
                double within = Stats.median(
                        own, model -> model.cycles() ? 0 : model.mainStage().spread());
                System.out.printf(
                        Locale.ROOT,
                        "%s\t%d\t%.0f\t%.2f\t%.1f\t%.2f\t%.1f%n",
                        kind.id(),
                        own.size(),
                        Stats.median(own, Appliance::watts),
                        spread(own, Appliance::watts),
                        Stats.median(own, model -> model.mainStage().seconds() / 60),
                        Math.hypot(
                                within, spread(own, model -> model.mainStage().seconds())),
                        Stats.median(own, Appliance::startsPerDay));
            }
        });
        return 0;
    }

    /** The standard deviation of the logarithm. */
    private static double spread(List<Appliance> models, ToDoubleFunction<Appliance> figure) {
        double centre = Math.log(Stats.median(models, figure));
        return Stats.spread(
                models.stream()
                        .mapToDouble(figure)
                        .map(value -> Math.log(value) - centre)
                        .toArray(),
                0,
                0);
    }

    /** A device's row stands until the next, however long that takes. */
    private static Trace everyTenSeconds(Path file) {
        Map<String, double[]> columns = Metered.columnsOf(file);
        Trace rows = new Trace(columns.get("time"), columns.get("watts"));
        double[] times = DoubleStream.iterate(
                        rows.times()[0], time -> time <= rows.times()[rows.size() - 1], time -> time + 10)
                .toArray();
        return new Trace(
                times,
                DoubleStream.of(times)
                        .map(time -> rows.watts()[rows.standingAt(time)])
                        .toArray());
    }
}
