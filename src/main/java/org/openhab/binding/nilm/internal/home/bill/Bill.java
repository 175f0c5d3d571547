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
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.price.Prices;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.home.watch.AnnouncedRun;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Where a household's energy and money go: estimated and measured appliances side by side, by the minute for three
 * months and by the day for ten years.
 * <p>
 * Thread-safe. What takes readings never waits for a query or for the disk's writes.
 */
@NonNullByDefault
public final class Bill {

    /** How many past days {@link #minutes} reach. */
    public static final int DAYS_BY_THE_MINUTE = 92;

    private static final int DAY = 86_400;

    /**
     * The power of each account at this moment.
     *
     * @param watts in the order of the accounts, and last the rest
     */
    public record Draw(List<Account> accounts, double[] watts) {}

    private record Costed(AnnouncedRun run, double cost) {}

    private final Estimates estimates;
    private final Supplier<Library> library;
    private final DoubleSupplier clock;
    private final Prices prices;
    private final MeteredLog log;
    private final Books books;
    private final LatestRuns latestRuns = new LatestRuns();
    private final Map<String, Costed> lastRuns = new ConcurrentHashMap<>();
    private volatile boolean configured;
    private volatile Terms terms = Terms.plain(ZoneId.systemDefault());
    private volatile @Nullable Minutes lastDay;

    /** @param clock gives Unix seconds */
    public Bill(Path folder, Estimates estimates, Supplier<Library> library, DoubleSupplier clock, Problems problems) {
        this.estimates = estimates;
        this.library = library;
        this.clock = clock;
        prices = new Prices(folder, clock, problems);
        log = new MeteredLog(
                new Series(folder.resolve("metered"), DAY, DAYS_BY_THE_MINUTE + 1, problems), terms, prices);
        books = new Books(folder, new Stored(), problems);
    }

    /** Call this before any query: a day is closed in the zone that is then in force. */
    public void configure(Terms changed) {
        terms = changed;
        configured = true;
        log.use(changed);
        prices.use(changed.tariff(), changed.zone(), changed.currency());
        lastRuns.clear();
    }

    public Terms terms() {
        return terms;
    }

    public Prices prices() {
        return prices;
    }

    /** Takes the price of a kWh from its only source, NaN if it is missing. A fixed price outranks it. */
    public void acceptPrice(double price) {
        prices.accept("price", price);
    }

    /** Takes the power of a measured appliance, NaN if it is undefined. It stands until the next. */
    public void acceptMeasured(String source, double watts) {
        log.acceptMeasured(source, watts);
    }

    /** Takes the generation that was added to the mains to give the consumption. It stands until the next. */
    public void acceptGeneration(double watts) {
        log.acceptGeneration(watts);
    }

    /** Takes the mains as the engine gets it. */
    public void reading(double time, double watts) {
        log.reading(time, watts);
    }

    /** Nothing is counted between the last reading and the next. */
    public void interrupt() {
        log.interrupt();
    }

    /** Closes the days that are due, once it is known where they begin. */
    public void maintain() {
        prices.maintain();
        if (configured) {
            books.catchUp(terms, clock.getAsDouble());
        }
    }

    /** The stored estimates between two times have changed. */
    public void recount(double from, double to) {
        lastDay = null;
        books.recount(terms, clock.getAsDouble(), from, to);
    }

    /** As {@link #recount}, for a time from which minutes have {@link #move moved} away. */
    public void vacate(double from, double to) {
        lastDay = null;
        books.vacate(terms, clock.getAsDouble(), from, to);
    }

    /** Gives what was metered between two times a time that is so many seconds later. */
    public void move(double from, double to, double seconds) {
        log.move(from, to, seconds);
    }

    public void save() {
        log.save();
        books.save();
        prices.save();
    }

    public void close() {
        log.interrupt();
        log.save();
        prices.save();
        books.shut();
    }

    public List<Account> accounts() {
        return Account.of(library.get(), terms.measured());
    }

    /** The price of a kWh now, or NaN. */
    public double price() {
        return prices.at(clock.getAsDouble());
    }

    /** What a steady load costs in a year, at the fixed price or else the last day's mean; NaN without a price. */
    public double yearlyCost(double watts) {
        double price = Double.isNaN(terms.fixedPrice())
                ? Arrays.stream(lastDay().prices())
                        .filter(Double::isFinite)
                        .average()
                        .orElseGet(this::price)
                : terms.fixedPrice();
        return watts / 1000 * 24 * 365 * price;
    }

    /** The watts of the rest that were always on in the last day. */
    public double alwaysOn() {
        return lastDay().alwaysOn();
    }

    /** Joins the live estimates, by appliance id, with what is measured. */
    public Draw draw(Map<String, Double> estimated, double mains) {
        Minutes recent = lastDay();
        List<Account> accounts = recent.accounts();
        double[] estimates = accounts.stream()
                .mapToDouble(account -> estimated.getOrDefault(account.id(), Double.NaN))
                .toArray();
        double[] measured = accounts.stream().mapToDouble(this::measuredWatts).toArray();
        return new Draw(accounts, recent.sharing().share(estimates, measured, mains));
    }

    /** The measured account that has lately counted in place of an estimate of another name. */
    public Optional<Account> countedUnder(Account account) {
        Minutes recent = lastDay();
        int column = columnOf(account.id(), recent.accounts());
        return column < 0 || recent.sharing().measuredAs(column) == column
                ? Optional.empty()
                : Optional.of(recent.accounts().get(recent.sharing().measuredAs(column)));
    }

    /** What an account's own meter shows now, or NaN. */
    public double measuredWatts(Account account) {
        Measured meter = account.measured();
        return meter == null ? Double.NaN : log.watts(meter);
    }

    /** Between two times in Unix seconds. */
    public Minutes minutes(double from, double to) {
        return new Minutes(from, to, accounts(), estimates, log);
    }

    public Statement statement(Period period) {
        return books.statement(terms, clock.getAsDouble(), period, accounts());
    }

    /** The totals of each day, from one up to but not including another. */
    public List<Statement.Part> days(LocalDate first, LocalDate end) {
        Terms inForce = terms;
        List<Account> accounts = accounts();
        return books.days(inForce, clock.getAsDouble(), first, end).stream()
                .map(day ->
                        new Statement.Part(day.from(), day.to(), day.totals().restated(accounts, inForce.fixedPrice())))
                .toList();
    }

    /** The first day of which anything is known. */
    public LocalDate firstDay() {
        return books.firstDay(terms, clock.getAsDouble());
    }

    /** An account's runs, oldest first, today and on so many days before. The last may still be going on. */
    public List<PastRun> runs(Account account, int days) {
        LocalDate today = terms.dayOf(clock.getAsDouble());
        return runs(today.minusDays(days), today.plusDays(1)).getOrDefault(account.id(), List.of());
    }

    /** The runs that began from one day up to but not including another, by account id and oldest first. */
    public Map<String, List<PastRun>> runs(LocalDate first, LocalDate end) {
        Terms inForce = terms;
        // With the days on either side, for the runs that cross midnight.
        List<DayOfRuns> days = books.runs(inForce, clock.getAsDouble(), first.minusDays(1), end.plusDays(1));
        Map<String, List<PastRun>> runs = new LinkedHashMap<>();
        for (Account account : accounts()) {
            runs.put(
                    account.id(),
                    DayOfRuns.runs(account, days).stream()
                            .filter(run -> run.start() >= inForce.startOf(first) && run.start() < inForce.startOf(end))
                            .map(run -> run.pricedAt(inForce.fixedPrice()))
                            .toList());
        }
        return runs;
    }

    /** The last two runs of each account within a year, oldest first. Quick if it was asked within the same minute. */
    public Map<String, List<PastRun>> latestRuns() {
        return latestRuns.at(this, clock.getAsDouble(), books.edition());
    }

    /** What an appliance's last run cost; NaN if there is none, or a price was missing. Quick for a run seen before. */
    public double cost(String applianceId, @Nullable AnnouncedRun run) {
        if (run == null) {
            return Double.NaN;
        }
        Costed known = lastRuns.get(applianceId);
        if (known == null || !known.run().equals(run)) {
            known = new Costed(run, run.kilowattHours() * paidPrice(applianceId, run));
            lastRuns.put(applianceId, known);
        }
        return known.cost();
    }

    /** The mean over the run's stored minutes, of which the last may still be to come. */
    private double paidPrice(String id, AnnouncedRun run) {
        double seconds = Math.min(run.seconds(), DAYS_BY_THE_MINUTE * DAY);
        Minutes minutes = minutes(run.start(), run.start() + seconds);
        int column = columnOf(id, minutes.accounts());
        Use use = column < 0 ? Use.NONE : minutes.use(column, 0, minutes.size()).pricedAt(terms.fixedPrice());
        if (use.kilowattHours() > 0) {
            return use.unpriced() > 0 ? Double.NaN : use.cost() / use.kilowattHours();
        }
        boolean justEnded = clock.getAsDouble() - run.start() - seconds < 300;
        return justEnded ? price() : terms.fixedPrice();
    }

    /** The last 24 hours, at most a few minutes old. */
    private Minutes lastDay() {
        double now = clock.getAsDouble();
        Minutes known = lastDay;
        if (known == null
                || Math.abs(now - DAY - known.from()) > 180
                || !known.accounts().equals(accounts())) {
            known = minutes(now - DAY, now);
            lastDay = known;
        }
        return known;
    }

    private static int columnOf(String id, List<Account> accounts) {
        return accounts.stream().map(Account::id).toList().indexOf(id);
    }

    private final class Stored implements Books.MinuteSource {
        @Override
        public Minutes between(double from, double to) {
            return minutes(from, to);
        }

        @Override
        public boolean any(double from, double to) {
            boolean[] found = {false};
            estimates.read(from, to, List.of(), (time, cells) -> found[0] = true);
            return found[0];
        }
    }
}
