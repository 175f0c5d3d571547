/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.history;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.handler.config.ItemMeterConfiguration;
import org.openhab.binding.nilm.internal.handler.item.ItemStates;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.home.backup.DataException;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.bill.Use;
import org.openhab.binding.nilm.internal.home.history.History;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.core.items.ItemRegistry;
import org.openhab.core.items.Metadata;
import org.openhab.core.items.MetadataKey;
import org.openhab.core.items.MetadataRegistry;
import org.openhab.core.library.items.NumberItem;
import org.openhab.core.library.types.DecimalType;
import org.openhab.core.library.types.QuantityType;
import org.openhab.core.library.unit.Units;
import org.openhab.core.persistence.FilterCriteria;
import org.openhab.core.persistence.HistoricItem;
import org.openhab.core.persistence.PersistenceServiceRegistry;
import org.openhab.core.persistence.QueryablePersistenceService;
import org.openhab.core.thing.ChannelUID;
import org.openhab.core.thing.link.ItemChannelLinkRegistry;
import org.openhab.core.types.State;
import org.rrd4j.ConsolFun;
import org.rrd4j.DsType;
import org.rrd4j.core.FetchData;
import org.rrd4j.core.RrdDb;
import org.rrd4j.core.RrdDef;
import org.rrd4j.core.RrdMemoryBackendFactory;

/** Imports from the real rrd4j library and a real database, each asked as openHAB's add-on asks it. */
class BridgeShelfTest {
    private static final long DAY = 86_400;
    private static final long NOW = (long) TestHome.START;

    @TempDir
    Path folder;

    private final PersistenceServiceRegistry services = mock(PersistenceServiceRegistry.class);
    private final ItemRegistry items = mock(ItemRegistry.class);
    private final ItemChannelLinkRegistry links = mock(ItemChannelLinkRegistry.class);
    private final MetadataRegistry metadata = mock(MetadataRegistry.class);
    private final Persistence persistence = new Persistence(services, items, links, metadata);
    private final ItemMeterConfiguration meter = new ItemMeterConfiguration();
    private TestHome home;

    private record Row(String getName, ZonedDateTime getTimestamp, State getState) implements HistoricItem {
        Row(long time, State state) {
            this("", Instant.ofEpochSecond(time).atZone(ZoneOffset.UTC), state);
        }
    }

    @FunctionalInterface
    private interface Query {
        List<HistoricItem> rows(FilterCriteria filter) throws IOException, SQLException;
    }

    @Test
    void rrd4jGivesAppliancesForAWeekAndTotalsBefore() throws Exception {
        RrdDef definition = new RrdDef("mains", NOW - 20 * DAY - 1, 10);
        definition.addDatasource("state", DsType.GAUGE, 600, Double.NaN, Double.NaN);
        Map.of(1, 360, 6, 10_080, 90, 36_500, 360, 43_800, 8640, 3650)
                .forEach((steps, rows) -> definition.addArchive(ConsolFun.AVERAGE, 0.5, steps, rows));
        try (RrdDb database = RrdDb.getBuilder()
                .setBackendFactory(new RrdMemoryBackendFactory())
                .setRrdDef(definition)
                .build()) {
            for (long time = NOW - 20 * DAY; time <= NOW; time += 10) {
                database.createSample(time)
                        .setValue("state", 150 + heater(time))
                        .update();
            }
            serve("rrd4j", filter -> {
                long end = filter.getEndDate().toEpochSecond();
                long start = filter.getBeginDate() == null
                        ? end
                        : filter.getBeginDate().toEpochSecond();
                FetchData data = database.createFetchRequest(ConsolFun.AVERAGE, start, end, 1)
                        .fetchData();
                double[] values = data.getValues("state");
                long[] times = data.getTimestamps();
                return IntStream.range(0, times.length)
                        .filter(i ->
                                !Double.isNaN(values[i]) && (start == end || (times[i] >= start && times[i] <= end)))
                        .<HistoricItem>mapToObj(i -> new Row(times[i], new QuantityType<>(values[i], Units.WATT)))
                        .toList();
            });
            meter.item = "Mains";

            String answer = importHistory();

            assertEquals(6 * 2, energy("heater", 6, 0), 0.3);
            assertEquals(0, energy("heater", 19, 8));
            assertEquals(11 * (2 + 24 * 0.15), energy(Account.REST, 19, 8), 0.2);
            assertTrue(
                    answer.matches(".* (6.[7-9]|7.0) days were added by appliance. 13.[0-3] more days .* totals only."),
                    answer);
        }
    }

    @Test
    void aDatabaseOfChangesInKilowattsGivesThePhases() throws Exception {
        try (Connection database = DriverManager.getConnection("jdbc:h2:mem:")) {
            for (String item : List.of("L1", "L2")) {
                database.createStatement()
                        .execute("CREATE TABLE " + item + " (time TIMESTAMP PRIMARY KEY, val DOUBLE)");
                NumberItem number = mock(NumberItem.class);
                when(number.getUnit()).thenAnswer(call -> new QuantityType<>("1 kW").getUnit());
                when(items.get(item)).thenReturn(number);
            }
            for (long time = NOW - 5 * DAY; time <= NOW; time += 20) {
                insert(database, "L1", time, 0.15 + time % 60 / 20_000.0);
                if (time == NOW - 5 * DAY || heater(time) != heater(time - 20)) {
                    insert(database, "L2", time + 1, heater(time) / 1000);
                }
            }
            serve("jdbc", filter -> select(database, filter));
            meter.item = "L1+L2";

            importHistory();

            assertEquals(4 * 2, energy("heater", 4, 0), 0.2);
            assertEquals(4 * 24 * 0.151, energy(Account.REST, 4, 0), 0.2);
            assertArrayEquals(
                    new double[] {150, 0},
                    home.household.mains(NOW - DAY, NOW).reading(0).terms(),
                    3);
        }
    }

    @Test
    void anItemThatIsNotStoredAndAFileElsewhereAreRefused() throws Exception {
        serve("jdbc", filter -> List.of());
        meter.item = "Mains";
        assertTrue(importHistory().endsWith("It has no states of Item Mains."));

        Files.writeString(folder.resolve("outside.csv"), "time,mains\n1700000000,300\n");
        Files.createDirectories(folder.resolve("files"));
        assertThrows(DataException.class, () -> home.household.history().start("../outside.csv", ""));
    }

    @Test
    void noHistoryIsReplacedThatSharesAnInfluxMeasurement() {
        ChannelUID channel = new ChannelUID("nilm:meter:home:house#other-power");
        when(links.getLinkedItemNames(channel)).thenReturn(Set.of("Other"));
        when(metadata.getAll()).thenReturn(List.of(measurement("Other", "power"), measurement("Solar", "power")));
        assertTrue(persistence.mayReplace(channel));

        serve("influxdb", filter -> List.of());
        assertFalse(persistence.mayReplace(channel));

        when(metadata.getAll()).thenReturn(List.of(measurement("Other", "other"), measurement("Solar", "power")));
        assertTrue(persistence.mayReplace(channel));
    }

    private static Metadata measurement(String item, String name) {
        return new Metadata(new MetadataKey("influxdb", item), name, Map.of());
    }

    /** 2 kWh a day. */
    private static double heater(long time) {
        return time % 21_600 >= 7210 && time % 21_600 < 8410 ? 1500 : 0;
    }

    private static void insert(Connection database, String item, long time, double value) throws SQLException {
        try (PreparedStatement insert = database.prepareStatement("INSERT INTO " + item + " VALUES (?, ?)")) {
            insert.setTimestamp(1, new Timestamp(1000 * time));
            insert.setDouble(2, value);
            insert.execute();
        }
    }

    /** Both bounds are included, and the numbers are plain as InfluxDB's are. */
    private static List<HistoricItem> select(Connection database, FilterCriteria filter) throws SQLException {
        String order = filter.getOrdering() == FilterCriteria.Ordering.ASCENDING ? "ASC" : "DESC";
        try (PreparedStatement select = database.prepareStatement("SELECT time, val FROM " + filter.getItemName()
                + " WHERE time >= ? AND time <= ? ORDER BY time " + order + " LIMIT " + filter.getPageSize())) {
            select.setTimestamp(
                    1,
                    new Timestamp(
                            filter.getBeginDate() == null
                                    ? 0
                                    : 1000 * filter.getBeginDate().toEpochSecond()));
            select.setTimestamp(2, new Timestamp(1000 * filter.getEndDate().toEpochSecond()));
            List<HistoricItem> rows = new ArrayList<>();
            for (ResultSet found = select.executeQuery(); found.next(); ) {
                rows.add(new Row(found.getTimestamp(1).getTime() / 1000, new DecimalType(found.getDouble(2))));
            }
            return rows;
        }
    }

    private void serve(String id, Query query) {
        QueryablePersistenceService service = mock(QueryablePersistenceService.class);
        when(service.getId()).thenReturn(id);
        when(service.query(any())).thenAnswer(call -> query.rows(call.getArgument(0)));
        when(services.get(id)).thenReturn(service);
        when(services.getAll()).thenReturn(Set.of(service));
    }

    private String importHistory() throws DataException {
        home = new TestHome(folder.resolve("home"), new Library(List.of(Appliance.simple("heater", 1500))));
        History history = home.household.history();
        history.use(new BridgeShelf(
                persistence,
                new ItemStates(items),
                meter,
                folder.resolve("files"),
                "nilm:meter:home",
                () -> Instant.ofEpochSecond(NOW).atZone(ZoneOffset.UTC)));
        history.start("", "");
        while (history.work()) {
            home.draw(10, 0);
        }
        return history.describe();
    }

    private double energy(String id, int fromDaysAgo, int toDaysAgo) {
        LocalDate today = home.household.bill().terms().dayOf(NOW);
        return home.household.bill().days(today.minusDays(fromDaysAgo), today.minusDays(toDaysAgo)).stream()
                .mapToDouble(
                        day -> day.totals().uses().getOrDefault(id, Use.NONE).kilowattHours())
                .sum();
    }
}
