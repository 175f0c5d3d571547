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

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.energy.Stint;
import org.openhab.binding.nilm.internal.home.watch.AnnouncedRun;

/**
 * A stretch of the past by the minute: each account's power and what it cost. It is settled as far as hindsight has got,
 * and live from there. Column {@link #rest()} is what no account explains.
 * <p>
 * In each minute, all accounts share alike in what was imported, and only that costs.
 */
@NonNullByDefault
public final class Minutes {

    /** The estimates bridge a short outage, which the log leaves empty. The price before it stands. */
    private static final int BRIDGED_MINUTES = 6;

    private final double from;
    private final List<Account> accounts;
    private final Sharing sharing;
    private final double[] seconds;
    private final double[][] watts;
    private final double[] importedShare;
    private final double[] price;
    private final @Nullable Stint[][] stints;
    private final double[] exported;

    Minutes(double from, double to, List<Account> accounts, Estimates estimates, MeteredLog log) {
        this.from = Math.floor(from / 60) * 60;
        this.accounts = accounts;
        int size = Math.max(1, (int) Math.ceil((to - this.from) / 60));
        int mains = accounts.size();
        List<Measured> meters = accounts.stream()
                .flatMap(account -> Stream.ofNullable(account.measured()))
                .toList();
        MinuteTable stored = new MinuteTable(this.from, size, mains + 1);
        stints = new Stint[mains][size];
        estimates.read(this.from, to, accounts.stream().map(Account::id).toList(), (time, cells) -> {
            stored.row(time, cells);
            addStints(Math.min(size - 1, (int) ((time - this.from) / 60)), cells);
        });
        MinuteTable metered = new MinuteTable(this.from, size, MeteredLog.FIRST_MEASURED + meters.size());
        log.read(this.from, to, meters, metered);

        double[][] estimated = new double[size][mains];
        double[][] measured = new double[size][mains];
        int meter = MeteredLog.FIRST_MEASURED;
        for (int i = 0; i < mains; i++) {
            int column = accounts.get(i).measured() == null ? -1 : meter++;
            for (int minute = 0; minute < size; minute++) {
                estimated[minute][i] = stored.mean(i, minute);
                measured[minute][i] = column < 0 ? Double.NaN : metered.mean(column, minute);
                stints[i][minute] = Double.isNaN(measured[minute][i]) ? stints[i][minute] : null;
            }
        }
        sharing = new Sharing(
                accounts,
                estimated,
                measured,
                IntStream.range(0, size)
                        .mapToDouble(minute -> stored.mean(mains, minute))
                        .toArray());

        seconds = new double[size];
        watts = new double[size][];
        importedShare = new double[size];
        price = new double[size];
        exported = new double[size];
        int lastLogged = -1;
        for (int minute = 0; minute < size; minute++) {
            seconds[minute] = stored.seconds(mains, minute);
            watts[minute] = sharing.share(estimated[minute], measured[minute], stored.mean(mains, minute));
            double logged = metered.mean(MeteredLog.IMPORT, minute);
            lastLogged = Double.isNaN(logged) ? lastLogged : minute;
            boolean priced = lastLogged >= 0 && minute - lastLogged <= BRIDGED_MINUTES;
            price[minute] = priced ? metered.mean(MeteredLog.PRICE, lastLogged) : Double.NaN;
            double export = metered.mean(MeteredLog.EXPORT, minute);
            exported[minute] = export > 0 ? export : 0;
            // Days from before there was a log have only the mains.
            importedShare[minute] = share(Double.isNaN(logged) ? stored.mean(mains, minute) : logged, watts[minute]);
        }
    }

    /** The start of the first minute, in Unix seconds. */
    public double from() {
        return from;
    }

    public int size() {
        return seconds.length;
    }

    public List<Account> accounts() {
        return accounts;
    }

    public int rest() {
        return accounts.size();
    }

    /** The mean power of each minute, NaN where the meter was not heard. */
    public double[] watts(int column) {
        double[] series = new double[size()];
        Arrays.setAll(series, minute -> seconds[minute] > 0 ? watts[minute][column] : Double.NaN);
        return series;
    }

    /** The price of each minute, NaN where it is missing. */
    public double[] prices() {
        return price.clone();
    }

    /** The mean power that each minute took from the grid: negative while exporting, NaN where it was not heard. */
    public double[] grid() {
        double[] grid = new double[size()];
        Arrays.setAll(
                grid,
                minute -> seconds[minute] > 0
                        ? importedShare[minute]
                                        * Arrays.stream(watts[minute])
                                                .filter(part -> part > 0)
                                                .sum()
                                - exported[minute]
                        : Double.NaN);
        return grid;
    }

    /** From one minute up to but not including another. */
    public Use use(int column, int first, int end) {
        return use(column, first, end, Double.POSITIVE_INFINITY);
    }

    /** The watts of the rest that are always on: a low quantile of what it draws in each hour's quietest minute. */
    public double alwaysOn() {
        DoubleStream.Builder lows = DoubleStream.builder();
        for (int hour = 0; hour < size(); hour += 60) {
            double lowest = Double.POSITIVE_INFINITY;
            double rest = Double.NaN;
            for (int minute = hour; minute < Math.min(size(), hour + 60); minute++) {
                double mains = 0;
                for (double part : watts[minute]) {
                    mains += part;
                }
                if (seconds[minute] > 0 && mains < lowest) {
                    lowest = mains;
                    rest = watts[minute][rest()];
                }
            }
            lows.add(rest);
        }
        // An hour with export says nothing about it.
        double[] sorted = lows.build().filter(low -> low >= 0).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 10];
    }

    private Use use(int column, int first, int end, double mostWatts) {
        double energy = 0;
        double cost = 0;
        double unpriced = 0;
        for (int minute = first; minute < end; minute++) {
            double used = kilowattHours(column, minute);
            used *= used > 0 ? Math.min(1, mostWatts / watts[minute][column]) : 1;
            double imported = used * importedShare[minute];
            energy += used;
            if (Double.isNaN(price[minute])) {
                unpriced += imported;
            } else {
                cost += imported * price[minute];
            }
        }
        return new Use(energy, cost, unpriced);
    }

    Totals totals(int first, int end) {
        Map<String, Use> uses = new HashMap<>();
        double imported = 0;
        for (int column = 0; column <= rest(); column++) {
            Use use = use(column, first, end);
            if (use.kilowattHours() > 0) {
                uses.put(column == rest() ? Account.REST : accounts.get(column).id(), use);
            }
            for (int minute = first; minute < end; minute++) {
                imported += kilowattHours(column, minute) * importedShare[minute];
            }
        }
        double joules = IntStream.range(first, end)
                .mapToDouble(minute -> exported[minute] * seconds[minute])
                .sum();
        return new Totals(
                Arrays.stream(seconds, first, end).sum(),
                imported,
                joules / AnnouncedRun.JOULES_PER_KILOWATT_HOUR,
                uses,
                use(rest(), first, end, alwaysOn()));
    }

    Totals totals() {
        return totals(0, size());
    }

    /** Null where only the mean of the minute is known. */
    @Nullable
    Stint stint(int column, int minute) {
        return stints[column][minute];
    }

    private void addStints(int minute, double[] cells) {
        for (int i = 0, cell = stints.length + 2; cell < cells.length; i++, cell++) {
            if (!Double.isNaN(cells[cell])) {
                stints[i][minute] =
                        Stint.unpack(cells[cell]).plus(Objects.requireNonNullElse(stints[i][minute], Stint.NONE));
            }
        }
    }

    Sharing sharing() {
        return sharing;
    }

    private double kilowattHours(int column, int minute) {
        double power = watts[minute][column];
        return power > 0 ? power * seconds[minute] / AnnouncedRun.JOULES_PER_KILOWATT_HOUR : 0;
    }

    private static double share(double imported, double[] watts) {
        double consumed = 0;
        for (double part : watts) {
            consumed += Math.max(0, part);
        }
        return imported > 0 && consumed > 0 ? Math.min(1, imported / consumed) : 0;
    }
}
