/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.option;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.price.Hours;
import org.openhab.binding.nilm.internal.home.price.Markup;
import org.openhab.binding.nilm.internal.home.price.PriceSeries;
import org.openhab.binding.nilm.internal.home.price.Tariff;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.series.Recording;
import org.openhab.binding.nilm.internal.recording.series.Rows;
import org.openhab.binding.nilm.internal.recording.text.Column;
import picocli.CommandLine.Option;

/** The tariff of a recording, with the options that a bridge has as parameters. */
@NonNullByDefault
public final class PriceFlags {
    public static final String HEADING = "%nPrices:%n";

    @Option(names = "--price", paramLabel = "AMOUNT", description = "The price of a kWh, such as 0.30.")
    private double price = Double.NaN;

    @Option(names = "--night-price", paramLabel = "AMOUNT", description = "The price in the night hours.")
    private double nightPrice = Double.NaN;

    @Option(names = "--night-hours", paramLabel = "FROM-TO", description = "Those hours (default: 22:00-06:00).")
    private String nightHours = "22:00-06:00";

    @Option(
            names = "--price-column",
            paramLabel = "NAME",
            description = "The column with the price of a kWh. Without --price, one called price is taken.")
    private String column = "";

    @Option(names = "--prices", paramLabel = "FILE", description = "The file with that column, if not the recording.")
    private @Nullable Path file;

    @Option(names = "--price-unit", paramLabel = "UNIT", description = "kWh (default), cent or MWh, for that column.")
    private Markup.Unit unit = Markup.Unit.KWH;

    @Option(names = "--surcharge", paramLabel = "AMOUNT", description = "What is added to that column for a kWh.")
    private double surcharge;

    @Option(names = "--tax", paramLabel = "PERCENT", description = "The tax on that column and the surcharge.")
    private double tax;

    @Option(names = "--standing-charge", paramLabel = "AMOUNT", description = "What each day costs.")
    private double standingCharge;

    @Option(names = "--export-price", paramLabel = "AMOUNT", description = "What an exported kWh earns.")
    private double exportPrice;

    @Option(names = "--currency", paramLabel = "CODE", description = "The prices' currency, such as EUR.")
    private String currency = "";

    public Terms terms(ZoneId zone) {
        if (!Double.isNaN(price) && namesColumn()) {
            throw new IllegalArgumentException("give either --price or a column of prices");
        }
        Tariff.Night night = Double.isNaN(nightPrice) ? null : new Tariff.Night(Hours.parse(nightHours), nightPrice);
        Tariff tariff = new Tariff(price, night, new Markup(unit, surcharge, tax), standingCharge, exportPrice);
        return new Terms(zone, currency, tariff, List.of());
    }

    /** The numbers of the price column, if there is one. */
    public Optional<PriceSeries> read(Path mains, ReadFlags flags) throws IOException {
        if (!Double.isNaN(price)) {
            return Optional.empty();
        }
        try (Recording recording = Recording.open(Objects.requireNonNullElse(file, mains), flags.options(note -> {}))) {
            Optional<Column> found = find(recording.columns());
            if (found.isEmpty() && namesColumn()) {
                throw new RecordingException(
                        recording.path() + ": name the column of prices with --price-column, one of "
                                + recording.columns().stream().map(Column::name).toList());
            }
            return found.isEmpty() ? Optional.empty() : Optional.of(read(recording, found.get()));
        }
    }

    private boolean namesColumn() {
        return file != null || !column.isEmpty();
    }

    private Optional<Column> find(List<Column> columns) {
        if (file != null && column.isEmpty() && columns.size() == 1) {
            return Optional.of(columns.get(0));
        }
        String wanted = Column.key(Column.fromHeading(0, column, "").name());
        return columns.stream()
                .filter(one -> column.isEmpty()
                        ? Column.isPriceName(one.name())
                        : Column.key(one.name()).equals(wanted))
                .findFirst();
    }

    /** The "kWh" in a heading such as "price (EUR/kWh)" is not the unit of its numbers. */
    private static PriceSeries read(Recording recording, Column named) throws IOException {
        NavigableMap<Long, Double> prices = new TreeMap<>();
        Column plain = new Column(named.index(), named.name(), Column.Kind.OTHER, Double.NaN);
        try (Rows rows = Inputs.read(recording, List.of(plain))) {
            for (Rows.Cursor row = rows.cursor(); row.next(); ) {
                if (!Double.isNaN(row.value(0))) {
                    // A price that stands on every row is kept once, and on the last two, which tell how long it lasts.
                    Long last = prices.isEmpty() ? null : prices.lastKey();
                    Long repeat = last == null ? null : prices.lowerKey(last);
                    Map.Entry<Long, Double> earlier = repeat == null ? null : prices.lowerEntry(repeat);
                    if (earlier != null && earlier.getValue().equals(prices.get(repeat))) {
                        prices.remove(repeat);
                    }
                    prices.put((long) row.time(), Double.isFinite(row.value(0)) ? row.value(0) : Double.NaN);
                }
            }
        }
        return PriceSeries.of(prices);
    }
}
