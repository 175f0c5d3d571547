/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.price;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.StateFile;

/**
 * What a kWh costs at any time: by the tariff, or as the sum of sources such as Items. If one source has no price, the
 * sum has none. Prices that were announced ahead are kept on disk, as they come only once a day. Thread-safe.
 */
@NonNullByDefault
public final class Prices {
    private static final String SUBJECT = "price";

    /** The stored form. */
    record Stored(Map<String, PriceSeries> announced, Rate standingCharge, Rate exportPrice) {}

    private final StateFile<Stored> file;
    private final Problems problems;
    private final DoubleSupplier clock;
    private final Map<String, PriceSeries> announced = new TreeMap<>();
    private final Map<String, Source> sources = new LinkedHashMap<>();

    private Tariff tariff = Tariff.NONE;
    private ZoneId zone = ZoneId.systemDefault();
    private String currency = "";
    private Rate standingCharge;
    private Rate exportPrice;
    private boolean unsaved;

    /** @param clock gives Unix seconds */
    public Prices(Path folder, DoubleSupplier clock, Problems problems) {
        this.problems = problems;
        this.clock = clock;
        file = new StateFile<>(folder.resolve("prices.jsonl"), Stored.class, problems);
        Stored stored = file.load().orElseGet(() -> new Stored(Map.of(), Rate.NONE, Rate.NONE));
        announced.putAll(stored.announced());
        standingCharge = stored.standingCharge();
        exportPrice = stored.exportPrice();
    }

    public synchronized void use(Tariff changed, ZoneId localZone, String shownCurrency) {
        tariff = changed;
        zone = localZone;
        currency = shownCurrency;
        LocalDate today = LocalDate.ofInstant(Instant.ofEpochSecond((long) clock.getAsDouble()), zone);
        Stored before = stored();
        standingCharge = standingCharge.from(today, changed.standingCharge());
        exportPrice = exportPrice.from(today, changed.exportPrice());
        unsaved |= !before.equals(stored());
    }

    /** Takes what a source says now, NaN if that is undefined. From then on it is a part of the sum. */
    public synchronized void accept(String source, double quoted) {
        source(source).accept(quoted, clock.getAsDouble());
    }

    /** Takes what a source announces, by the Unix second from which each number stands. */
    public synchronized void accept(String source, NavigableMap<Long, Double> quoted) {
        Source announcing = source(source);
        announcing.accept(quoted, clock.getAsDouble());
        announced.put(source, announcing.series());
        announced.keySet().retainAll(sources.keySet());
        unsaved = true;
    }

    /** The source is no longer a part of the sum. */
    public synchronized void drop(String source) {
        sources.remove(source);
    }

    /** At a time in Unix seconds that is about now; NaN if it is missing. */
    public synchronized double at(double time) {
        if (!Double.isNaN(tariff.price()) || sources.isEmpty()) {
            return tariff.priceAt(time, zone);
        }
        double sum = 0;
        for (Source source : sources.values()) {
            sum += source.at(time);
        }
        return tariff.markup().applyTo(sum);
    }

    /** At a time to come; NaN unless the tariff or an announcement says it. */
    public synchronized double ahead(double time) {
        boolean announcedByAll = sources.values().stream().anyMatch(source -> !source.isSteady())
                && sources.values().stream()
                        .allMatch(source -> source.isSteady()
                                || !Double.isNaN(source.series().at(time)));
        return announcedByAll || !Double.isNaN(tariff.price()) ? at(time) : Double.NaN;
    }

    public synchronized double standingCharge(LocalDate day) {
        return standingCharge.on(day);
    }

    public synchronized double exportPrice(LocalDate day) {
        return exportPrice.on(day);
    }

    /** The sources that have no price now. */
    public synchronized List<String> missing() {
        return sources.entrySet().stream()
                .filter(source -> Double.isNaN(source.getValue().at(clock.getAsDouble())))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Reports a price that is missing or cannot be right, and saves what is new. */
    public void maintain() {
        warning().ifPresentOrElse(text -> problems.report(SUBJECT, text), () -> problems.clear(SUBJECT));
        save();
    }

    public void save() {
        synchronized (file) {
            takeUnsaved().ifPresent(stored -> {
                if (!file.save(stored)) {
                    synchronized (this) {
                        unsaved = true;
                    }
                }
            });
        }
    }

    private synchronized Optional<Stored> takeUnsaved() {
        Optional<Stored> taken = unsaved ? Optional.of(stored()) : Optional.empty();
        unsaved = false;
        return taken;
    }

    private synchronized Optional<String> warning() {
        double usual = sources.values().stream().mapToDouble(Source::usual).sum();
        return missing().stream()
                .findFirst()
                .map(name -> source(name).hasRunOut(clock.getAsDouble())
                        ? tr(
                                "The prices of {0} have run out, so energy is counted without a cost. Check the binding that sends them.",
                                name)
                        : tr(
                                "{0} gives no price, so energy is counted without a cost. Check the binding that sends it.",
                                name))
                .or(() -> Plausibility.ofSettings(tariff, currency))
                .or(() -> Plausibility.ofSource(usual, tariff.markup(), currency));
    }

    private Stored stored() {
        return new Stored(new TreeMap<>(announced), standingCharge, exportPrice);
    }

    private Source source(String name) {
        return sources.computeIfAbsent(name, key -> new Source(announced.getOrDefault(key, PriceSeries.EMPTY)));
    }
}
