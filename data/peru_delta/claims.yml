title: Peru and Delta
figures:
- 1
- 2
- 3
- 4
- 5
- 6
- 7
tables:
- 1
- 2
- 3
- 4
claims:
- id: fatality_peru
  where: Introduction
  what: Deaths per 100 cases in Peru
  published: '9.31'
  computed: 9.31069607
  verdict: reproduced
- id: fatality_world
  where: Introduction
  what: Deaths per 100 cases in the world
  published: '2.14'
  computed: 2.14463293
  verdict: reproduced
- id: table_1
  where: Table 1
  what: Daily report
  table: table_1
  note: 'The recovered are not those of the cited source: they are the cases ten days earlier, less the deaths.'
  cells:
  - {id: '2021-05-30/new', published: '0', needs: jhu_2021, computed: 0.0, verdict: reproduced}
  - {id: '2021-05-30/confirmed', published: '1947555', needs: jhu_2021, computed: 1947555.0, verdict: reproduced}
  - {id: '2021-05-30/active', published: '43940', computed: 43940.0, verdict: reproduced}
  - {id: '2021-05-30/deaths', published: '183391', needs: jhu_2021, computed: 183391.0, verdict: reproduced}
  - {id: '2021-05-30/recovered', published: '1720224', needs: jhu_2021, computed: 1897522.0, verdict: differs}
  - {id: '2021-05-31/new', published: '7914', computed: 7914.0, verdict: reproduced}
  - {id: '2021-05-31/confirmed', published: '1955469', needs: jhu_2021, computed: 1955469.0, verdict: reproduced}
  - {id: '2021-05-31/active', published: '45109', computed: 45109.0, verdict: reproduced}
  - {id: '2021-05-31/deaths', published: '183783', needs: jhu_2021, computed: 183783.0, verdict: reproduced}
  - {id: '2021-05-31/recovered', published: '1726577', needs: jhu_2021, computed: 1905433.0, verdict: differs}
  - {id: '2021-06-01/new', published: '0', computed: 0.0, verdict: reproduced}
  - {id: '2021-06-01/confirmed', published: '1955469', needs: jhu_2021, computed: 1955469.0, verdict: reproduced}
  - {id: '2021-06-01/active', published: '34618', computed: 34618.0, verdict: reproduced}
  - {id: '2021-06-01/deaths', published: '184021', needs: jhu_2021, computed: 184021.0, verdict: reproduced}
  - {id: '2021-06-01/recovered', published: '1736830', needs: jhu_2021, computed: 1905433.0, verdict: differs}
  - {id: '2021-06-02/new', published: '9963', computed: 9963.0, verdict: reproduced}
  - {id: '2021-06-02/confirmed', published: '1965432', needs: jhu_2021, computed: 1965432.0, verdict: reproduced}
  - {id: '2021-06-02/active', published: '40143', computed: 40143.0, verdict: reproduced}
  - {id: '2021-06-02/deaths', published: '184942', needs: jhu_2021, computed: 184942.0, verdict: reproduced}
  - {id: '2021-06-02/recovered', published: '1740347', needs: jhu_2021, computed: 1918756.0, verdict: differs}
  - {id: '2021-06-03/new', published: '0', computed: 0.0, verdict: reproduced}
  - {id: '2021-06-03/confirmed', published: '1965432', needs: jhu_2021, computed: 1965432.0, verdict: reproduced}
  - {id: '2021-06-03/active', published: '40143', computed: 40143.0, verdict: reproduced}
  - {id: '2021-06-03/deaths', published: '184942', needs: jhu_2021, computed: 184942.0, verdict: reproduced}
  - {id: '2021-06-03/recovered', published: '1740347', needs: jhu_2021, computed: 1918756.0, verdict: differs}
  - {id: '2021-06-04/new', published: '10734', computed: 10734.0, verdict: reproduced}
  - {id: '2021-06-04/confirmed', published: '1976166', needs: jhu_2021, computed: 1976166.0, verdict: reproduced}
  - {id: '2021-06-04/active', published: '43911', computed: 43911.0, verdict: reproduced}
  - {id: '2021-06-04/deaths', published: '185813', needs: jhu_2021, computed: 185813.0, verdict: reproduced}
  - {id: '2021-06-04/recovered', published: '1746442', needs: jhu_2021, computed: 1929264.0, verdict: differs}
  - {id: '2021-06-05/new', published: '4225', computed: 4225.0, verdict: reproduced}
  - {id: '2021-06-05/confirmed', published: '1980391', needs: jhu_2021, computed: 1980391.0, verdict: reproduced}
  - {id: '2021-06-05/active', published: '43146', computed: 43146.0, verdict: reproduced}
  - {id: '2021-06-05/deaths', published: '186073', needs: jhu_2021, computed: 186073.0, verdict: reproduced}
  - {id: '2021-06-05/recovered', published: '1751172', needs: jhu_2021, computed: 1931773.0, verdict: differs}
  - {id: '2021-06-06/new', published: '0', computed: 0.0, verdict: reproduced}
  - {id: '2021-06-06/confirmed', published: '1980391', needs: jhu_2021, computed: 1980391.0, verdict: reproduced}
  - {id: '2021-06-06/active', published: '38337', computed: 38337.0, verdict: reproduced}
  - {id: '2021-06-06/deaths', published: '186073', needs: jhu_2021, computed: 186073.0, verdict: reproduced}
  - {id: '2021-06-06/recovered', published: '1755981', needs: jhu_2021, computed: 1931773.0, verdict: differs}
  - {id: '2021-06-07/new', published: '3179', computed: 3179.0, verdict: reproduced}
  - {id: '2021-06-07/confirmed', published: '1983570', needs: jhu_2021, computed: 1983570.0, verdict: reproduced}
  - {id: '2021-06-07/active', published: '41516', computed: 41516.0, verdict: reproduced}
  - {id: '2021-06-07/deaths', published: '186511', needs: jhu_2021, computed: 186511.0, verdict: reproduced}
  - {id: '2021-06-07/recovered', published: '1755543', needs: jhu_2021, computed: 1936147.0, verdict: differs}
  - {id: '2021-06-08/new', published: '1429', computed: 1429.0, verdict: reproduced}
  - {id: '2021-06-08/confirmed', published: '1984999', needs: jhu_2021, computed: 1984999.0, verdict: reproduced}
  - {id: '2021-06-08/active', published: '37444', computed: 37444.0, verdict: reproduced}
  - {id: '2021-06-08/deaths', published: '186757', needs: jhu_2021, computed: 186757.0, verdict: reproduced}
  - {id: '2021-06-08/recovered', published: '1760798', needs: jhu_2021, computed: 1940723.0, verdict: differs}
  - {id: '2021-06-09/new', published: '2934', computed: 2934.0, verdict: reproduced}
  - {id: '2021-06-09/confirmed', published: '1987933', needs: jhu_2021, computed: 1987933.0, verdict: reproduced}
  - {id: '2021-06-09/active', published: '40378', computed: 40378.0, verdict: reproduced}
  - {id: '2021-06-09/deaths', published: '187157', needs: jhu_2021, computed: 187157.0, verdict: reproduced}
  - {id: '2021-06-09/recovered', published: '1760398', needs: jhu_2021, computed: 1944122.0, verdict: differs}
  - {id: '2021-06-10/new', published: '7324', computed: 7324.0, verdict: reproduced}
  - {id: '2021-06-10/confirmed', published: '1995257', needs: jhu_2021, computed: 1995257.0, verdict: reproduced}
  - {id: '2021-06-10/active', published: '39788', computed: 39788.0, verdict: reproduced}
  - {id: '2021-06-10/deaths', published: '187847', needs: jhu_2021, computed: 187847.0, verdict: reproduced}
  - {id: '2021-06-10/recovered', published: '1767622', needs: jhu_2021, computed: 1952027.0, verdict: differs}
  - {id: '2021-06-11/new', published: '2799', computed: 2799.0, verdict: reproduced}
  - {id: '2021-06-11/confirmed', published: '1998056', needs: jhu_2021, computed: 1998056.0, verdict: reproduced}
  - {id: '2021-06-11/active', published: '42587', computed: 42587.0, verdict: reproduced}
  - {id: '2021-06-11/deaths', published: '188100', needs: jhu_2021, computed: 188100.0, verdict: reproduced}
  - {id: '2021-06-11/recovered', published: '1767369', needs: jhu_2021, computed: 1955350.0, verdict: differs}
  - {id: '2021-06-12/new', published: '0', computed: 0.0, verdict: reproduced}
  - {id: '2021-06-12/confirmed', published: '1998056', needs: jhu_2021, computed: 1998056.0, verdict: reproduced}
  - {id: '2021-06-12/active', published: '32624', computed: 32624.0, verdict: reproduced}
  - {id: '2021-06-12/deaths', published: '188100', needs: jhu_2021, computed: 188100.0, verdict: reproduced}
  - {id: '2021-06-12/recovered', published: '1777332', needs: jhu_2021, computed: 1955350.0, verdict: differs}
  - {id: '2021-06-13/new', published: '5569', computed: 5569.0, verdict: reproduced}
  - {id: '2021-06-13/confirmed', published: '2003625', needs: jhu_2021, computed: 2003625.0, verdict: reproduced}
  - {id: '2021-06-13/active', published: '38193', computed: 38193.0, verdict: reproduced}
  - {id: '2021-06-13/deaths', published: '188708', needs: jhu_2021, computed: 188708.0, verdict: reproduced}
  - {id: '2021-06-13/recovered', published: '1776724', needs: jhu_2021, computed: 1962124.0, verdict: differs}
  - {id: '2021-06-14/new', published: '0', computed: 0.0, verdict: reproduced}
  - {id: '2021-06-14/confirmed', published: '2003625', needs: jhu_2021, computed: 2003625.0, verdict: reproduced}
  - {id: '2021-06-14/active', published: '27459', computed: 27459.0, verdict: reproduced}
  - {id: '2021-06-14/deaths', published: '188708', needs: jhu_2021, computed: 188708.0, verdict: reproduced}
  - {id: '2021-06-14/recovered', published: '1787458', needs: jhu_2021, computed: 1962124.0, verdict: differs}
  - {id: '2021-06-15/new', published: '3852', computed: 3852.0, verdict: reproduced}
  - {id: '2021-06-15/confirmed', published: '2007477', needs: jhu_2021, computed: 2007477.0, verdict: reproduced}
  - {id: '2021-06-15/active', published: '27086', computed: 27086.0, verdict: reproduced}
  - {id: '2021-06-15/deaths', published: '189261', needs: jhu_2021, computed: 189261.0, verdict: reproduced}
  - {id: '2021-06-15/recovered', published: '1791130', needs: jhu_2021, computed: 1968723.0, verdict: differs}
  - {id: '2021-06-16/new', published: '0', computed: 0.0, verdict: reproduced}
  - {id: '2021-06-16/confirmed', published: '2007477', needs: jhu_2021, computed: 2007477.0, verdict: reproduced}
  - {id: '2021-06-16/active', published: '27086', computed: 27086.0, verdict: reproduced}
  - {id: '2021-06-16/deaths', published: '189261', needs: jhu_2021, computed: 189261.0, verdict: reproduced}
  - {id: '2021-06-16/recovered', published: '1791130', needs: jhu_2021, computed: 1968723.0, verdict: differs}
  - {id: '2021-06-17/new', published: '12239', computed: 12239.0, verdict: reproduced}
  - {id: '2021-06-17/confirmed', published: '2019716', needs: jhu_2021, computed: 2019716.0, verdict: reproduced}
  - {id: '2021-06-17/active', published: '36146', computed: 36146.0, verdict: reproduced}
  - {id: '2021-06-17/deaths', published: '189757', needs: jhu_2021, computed: 189757.0, verdict: reproduced}
  - {id: '2021-06-17/recovered', published: '1793813', needs: jhu_2021, computed: 1975840.0, verdict: differs}
  - {id: '2021-06-18/new', published: '3463', computed: 3463.0, verdict: reproduced}
  - {id: '2021-06-18/confirmed', published: '2023179', needs: jhu_2021, computed: 2023179.0, verdict: reproduced}
  - {id: '2021-06-18/active', published: '38180', computed: 38180.0, verdict: reproduced}
  - {id: '2021-06-18/deaths', published: '189933', needs: jhu_2021, computed: 189933.0, verdict: reproduced}
  - {id: '2021-06-18/recovered', published: '1795066', needs: jhu_2021, computed: 1979376.0, verdict: differs}
  - {id: '2021-06-19/new', published: '0', computed: 0.0, verdict: reproduced}
  - {id: '2021-06-19/confirmed', published: '2023179', needs: jhu_2021, computed: 2023179.0, verdict: reproduced}
  - {id: '2021-06-19/active', published: '35246', computed: 35246.0, verdict: reproduced}
  - {id: '2021-06-19/deaths', published: '189933', needs: jhu_2021, computed: 189933.0, verdict: reproduced}
  - {id: '2021-06-19/recovered', published: '1798000', needs: jhu_2021, computed: 1979376.0, verdict: differs}
  - {id: '2021-06-20/new', published: '3550', computed: 3550.0, verdict: reproduced}
  - {id: '2021-06-20/confirmed', published: '2026729', needs: jhu_2021, computed: 2026729.0, verdict: reproduced}
  - {id: '2021-06-20/active', published: '31472', computed: 31472.0, verdict: reproduced}
  - {id: '2021-06-20/deaths', published: '190202', needs: jhu_2021, computed: 190202.0, verdict: reproduced}
  - {id: '2021-06-20/recovered', published: '1805055', needs: jhu_2021, computed: 1982916.0, verdict: differs}
  - {id: '2021-06-21/new', published: '3882', computed: 3882.0, verdict: reproduced}
  - {id: '2021-06-21/confirmed', published: '2030611', needs: jhu_2021, computed: 2030611.0, verdict: reproduced}
  - {id: '2021-06-21/active', published: '32555', computed: 32555.0, verdict: reproduced}
  - {id: '2021-06-21/deaths', published: '190645', needs: jhu_2021, computed: 190645.0, verdict: reproduced}
  - {id: '2021-06-21/recovered', published: '1807411', needs: jhu_2021, computed: 1988382.0, verdict: differs}
  - {id: '2021-06-22/new', published: '0', computed: 0.0, verdict: reproduced}
  - {id: '2021-06-22/confirmed', published: '2030611', needs: jhu_2021, computed: 2030611.0, verdict: reproduced}
  - {id: '2021-06-22/active', published: '32555', computed: 32555.0, verdict: reproduced}
  - {id: '2021-06-22/deaths', published: '190645', needs: jhu_2021, computed: 190645.0, verdict: reproduced}
  - {id: '2021-06-22/recovered', published: '1807411', needs: jhu_2021, computed: 1988382.0, verdict: differs}
  - {id: '2021-06-23/new', published: '2995', computed: 2995.0, verdict: reproduced}
  - {id: '2021-06-23/confirmed', published: '2033606', needs: jhu_2021, computed: 2033606.0, verdict: reproduced}
  - {id: '2021-06-23/active', published: '29981', computed: 29981.0, verdict: reproduced}
  - {id: '2021-06-23/deaths', published: '190906', needs: jhu_2021, computed: 190906.0, verdict: reproduced}
  - {id: '2021-06-23/recovered', published: '1812719', needs: jhu_2021, computed: 1991807.0, verdict: differs}
  - {id: '2021-06-24/new', published: '2843', computed: 2843.0, verdict: reproduced}
  - {id: '2021-06-24/confirmed', published: '2036449', needs: jhu_2021, computed: 2036449.0, verdict: reproduced}
  - {id: '2021-06-24/active', published: '32824', computed: 32824.0, verdict: reproduced}
  - {id: '2021-06-24/deaths', published: '191073', needs: jhu_2021, computed: 191073.0, verdict: reproduced}
  - {id: '2021-06-24/recovered', published: '1812552', needs: jhu_2021, computed: 1994330.0, verdict: differs}
  - {id: '2021-06-25/new', published: '6813', computed: 6813.0, verdict: reproduced}
  - {id: '2021-06-25/confirmed', published: '2043262', needs: jhu_2021, computed: 2043262.0, verdict: reproduced}
  - {id: '2021-06-25/active', published: '35785', computed: 35785.0, verdict: reproduced}
  - {id: '2021-06-25/deaths', published: '191447', needs: jhu_2021, computed: 191447.0, verdict: reproduced}
  - {id: '2021-06-25/recovered', published: '1816030', needs: jhu_2021, computed: 2001357.0, verdict: differs}
  - {id: '2021-06-26/new', published: '0', computed: 0.0, verdict: reproduced}
  - {id: '2021-06-26/confirmed', published: '2043262', needs: jhu_2021, computed: 2043262.0, verdict: reproduced}
  - {id: '2021-06-26/active', published: '35785', computed: 35785.0, verdict: reproduced}
  - {id: '2021-06-26/deaths', published: '191447', needs: jhu_2021, computed: 191447.0, verdict: reproduced}
  - {id: '2021-06-26/recovered', published: '1816030', needs: jhu_2021, computed: 2001357.0, verdict: differs}
  - {id: '2021-06-27/new', published: '2795', computed: 2795.0, verdict: reproduced}
  - {id: '2021-06-27/confirmed', published: '2046057', needs: jhu_2021, computed: 2046057.0, verdict: reproduced}
  - {id: '2021-06-27/active', published: '26341', computed: 26341.0, verdict: reproduced}
  - {id: '2021-06-27/deaths', published: '191584', needs: jhu_2021, computed: 191584.0, verdict: reproduced}
  - {id: '2021-06-27/recovered', published: '1828132', needs: jhu_2021, computed: 2004860.0, verdict: differs}
  - {id: '2021-06-28/new', published: '2058', computed: 2058.0, verdict: reproduced}
  - {id: '2021-06-28/confirmed', published: '2048115', needs: jhu_2021, computed: 2048115.0, verdict: reproduced}
  - {id: '2021-06-28/active', published: '24936', computed: 24936.0, verdict: reproduced}
  - {id: '2021-06-28/deaths', published: '191899', needs: jhu_2021, computed: 191899.0, verdict: reproduced}
  - {id: '2021-06-28/recovered', published: '1831280', needs: jhu_2021, computed: 2007201.0, verdict: differs}
  - {id: '2021-06-29/new', published: '0', computed: 0.0, verdict: reproduced}
  - {id: '2021-06-29/confirmed', published: '2048115', needs: jhu_2021, computed: 2048115.0, verdict: reproduced}
  - {id: '2021-06-29/active', published: '24936', computed: 24936.0, verdict: reproduced}
  - {id: '2021-06-29/deaths', published: '191899', needs: jhu_2021, computed: 191899.0, verdict: reproduced}
  - {id: '2021-06-29/recovered', published: '1831280', needs: jhu_2021, computed: 2007201.0, verdict: differs}
  - {id: '2021-06-30/new', published: '3950', computed: 3950.0, verdict: reproduced}
  - {id: '2021-06-30/confirmed', published: '2052065', needs: jhu_2021, computed: 2052065.0, verdict: reproduced}
  - {id: '2021-06-30/active', published: '25336', computed: 25336.0, verdict: reproduced}
  - {id: '2021-06-30/deaths', published: '192331', needs: jhu_2021, computed: 192331.0, verdict: reproduced}
  - {id: '2021-06-30/recovered', published: '1834398', needs: jhu_2021, computed: 2012397.0, verdict: differs}
  - {id: '2021-07-01/new', published: '5489', computed: 5489.0, verdict: reproduced}
  - {id: '2021-07-01/confirmed', published: '2057554', needs: jhu_2021, computed: 2057554.0, verdict: reproduced}
  - {id: '2021-07-01/active', published: '26943', computed: 26943.0, verdict: reproduced}
  - {id: '2021-07-01/deaths', published: '192687', needs: jhu_2021, computed: 192687.0, verdict: reproduced}
  - {id: '2021-07-01/recovered', published: '1837924', needs: jhu_2021, computed: 2017664.0, verdict: differs}
  - {id: '2021-07-02/new', published: '0', computed: 0.0, verdict: reproduced}
  - {id: '2021-07-02/confirmed', published: '2057554', needs: jhu_2021, computed: 2057554.0, verdict: reproduced}
  - {id: '2021-07-02/active', published: '26943', computed: 26943.0, verdict: reproduced}
  - {id: '2021-07-02/deaths', published: '192687', needs: jhu_2021, computed: 192687.0, verdict: reproduced}
  - {id: '2021-07-02/recovered', published: '1837924', needs: jhu_2021, computed: 2017664.0, verdict: differs}
  - {id: '2021-07-03/new', published: '0', computed: 0.0, verdict: reproduced}
  - {id: '2021-07-03/confirmed', published: '2057554', needs: jhu_2021, computed: 2057554.0, verdict: reproduced}
  - {id: '2021-07-03/active', published: '23948', computed: 23948.0, verdict: reproduced}
  - {id: '2021-07-03/deaths', published: '192687', needs: jhu_2021, computed: 192687.0, verdict: reproduced}
  - {id: '2021-07-03/recovered', published: '1840919', needs: jhu_2021, computed: 2017664.0, verdict: differs}
  - {id: '2021-07-04/new', published: '7559', computed: 7559.0, verdict: reproduced}
  - {id: '2021-07-04/confirmed', published: '2065113', needs: jhu_2021, computed: 2065113.0, verdict: reproduced}
  - {id: '2021-07-04/active', published: '28664', computed: 28664.0, verdict: reproduced}
  - {id: '2021-07-04/deaths', published: '193230', needs: jhu_2021, computed: 193230.0, verdict: reproduced}
  - {id: '2021-07-04/recovered', published: '1843219', needs: jhu_2021, computed: 2026122.0, verdict: differs}
  - {id: '2021-07-05/new', published: '1564', computed: 1564.0, verdict: reproduced}
  - {id: '2021-07-05/confirmed', published: '2066677', needs: jhu_2021, computed: 2066677.0, verdict: reproduced}
  - {id: '2021-07-05/active', published: '23415', computed: 23415.0, verdict: reproduced}
  - {id: '2021-07-05/deaths', published: '193389', needs: jhu_2021, computed: 193389.0, verdict: reproduced}
  - {id: '2021-07-05/recovered', published: '1849873', needs: jhu_2021, computed: 2027878.0, verdict: differs}
  - {id: '2021-07-06/new', published: '2374', computed: 2374.0, verdict: reproduced}
  - {id: '2021-07-06/confirmed', published: '2069051', needs: jhu_2021, computed: 2069051.0, verdict: reproduced}
  - {id: '2021-07-06/active', published: '25789', computed: 25789.0, verdict: reproduced}
  - {id: '2021-07-06/deaths', published: '193588', needs: jhu_2021, computed: 193588.0, verdict: reproduced}
  - {id: '2021-07-06/recovered', published: '1849674', needs: jhu_2021, computed: 2030251.0, verdict: differs}
  - {id: '2021-07-07/new', published: '2586', computed: 2586.0, verdict: reproduced}
  - {id: '2021-07-07/confirmed', published: '2071637', needs: jhu_2021, computed: 2071637.0, verdict: reproduced}
  - {id: '2021-07-07/active', published: '25580', computed: 25580.0, verdict: reproduced}
  - {id: '2021-07-07/deaths', published: '193743', needs: jhu_2021, computed: 193743.0, verdict: reproduced}
  - {id: '2021-07-07/recovered', published: '1852314', needs: jhu_2021, computed: 2032613.0, verdict: differs}
  - {id: '2021-07-08/new', published: '2549', computed: 2549.0, verdict: reproduced}
  - {id: '2021-07-08/confirmed', published: '2074186', needs: jhu_2021, computed: 2074186.0, verdict: reproduced}
  - {id: '2021-07-08/active', published: '26071', computed: 26071.0, verdict: reproduced}
  - {id: '2021-07-08/deaths', published: '193909', needs: jhu_2021, computed: 193909.0, verdict: reproduced}
  - {id: '2021-07-08/recovered', published: '1854206', needs: jhu_2021, computed: 2035017.0, verdict: differs}
- id: vaccination_rate
  where: Results; Figure 2
  what: People vaccinated a day
  published: '53087.63'
  computed: 53087.6286
  verdict: reproduced
- id: vaccination_rate_best
  where: Results
  what: People vaccinated a day in the best scenario
  published: '79631'
  computed: 79631.4429
  verdict: reproduced
- id: inflection
  where: Results; Figure 3
  what: Day of June 2020 on which the first rise ends
  needs: jhu_2021
  published: '2'
  computed: 2.0
  verdict: reproduced
- id: waves
  where: Results; Figure 4
  what: The two peaks of active cases
  needs: jhu_2021
  cells:
  - {id: height_2020, published: [86000, 100000], computed: 86681.0, verdict: reproduced}
  - {id: month_2020, published: '8', computed: 8.0, verdict: reproduced}
  - {id: height_2021, published: [86000, 100000], computed: 99033.0, verdict: reproduced}
  - {id: month_2021, published: '4', computed: 4.0, verdict: reproduced}
- id: active_late_july
  where: Discussion
  what: Active cases in late July 2021
  needs: jhu_2021
  note: The source had not been updated for six days, so the figure is too low.
  published: '6e3'
  computed: 6302.0
  verdict: reproduced
- id: table_4
  where: Table 4
  what: Deaths per 100 cases
  table: table_4
  needs: jhu_2021
  cells:
  - {id: days/value, published: '493', computed: 493.0, verdict: reproduced}
  - {id: mean/value, published: '10.60', computed: 10.6051714, verdict: reproduced}
  - {id: sd/value, published: '1.7378', computed: 1.73789828, verdict: reproduced}
  - {id: most/value, published: '14.77', computed: 14.7766323, verdict: reproduced}
  - {id: least/value, published: '9.08', computed: 9.08925438, verdict: reproduced}
- id: table_3
  where: Table 3
  what: Fitted parameters
  table: table_3
  missing: The fit's bounds, its initial state and the series in its objective are not given.
  cells:
  - {id: env0/value, published: '95754', computed: null, verdict: not checkable}
  - {id: beta/value, published: '1.17e-6', computed: null, verdict: not checkable}
  - {id: gamma/value, published: '0.1', computed: null, verdict: not checkable}
  - {id: mu/value, published: '0.00891', computed: null, verdict: not checkable}
  - {id: alpha/value, published: '9.021e-5', computed: null, verdict: not checkable}
  - {id: fx/value, published: '0.9738', computed: null, verdict: not checkable}
- id: fit_error
  where: Results; Figure 5
  what: Error of the fit, %
  needs: jhu_2021
  note: Read as the mean coefficient of variation of cases, deaths, recovered and active; the paper does not name
    the series.
  published: '2.32'
  computed: 4.20269076
  verdict: differs
- id: cases_current
  where: Abstract; Figure 6
  what: Cases by 20 May 2022, current scenario
  published: '2.9e6'
  computed: 2907592.97
  verdict: reproduced
- id: deaths_current
  where: Abstract; Figure 6
  what: Deaths by 20 May 2022, current scenario
  note: Judged on the rise from day 0. The initial state is not fully given.
  published: '215e3'
  computed: 209059.944
  verdict: differs
- id: cases_worst
  where: Abstract; Figure 6
  what: Cases by 20 May 2022, worst scenario
  published: '3.36e6'
  computed: 3398480.15
  verdict: close
- id: deaths_worst
  where: Abstract; Figure 6
  what: Deaths by 20 May 2022, worst scenario
  published: '255e3'
  computed: 256487.488
  verdict: close
- id: deaths_worst_1_may
  where: Discussion
  what: Deaths by 1 May 2022, worst scenario
  published:
  - 254000
  - .inf
  computed: 255797.203
  verdict: reproduced
- id: extra_deaths_worst
  where: Discussion
  what: Extra deaths by then, worst against current
  note: The paper gives only a lower bound. Ours is well above it, mostly by the gap in the current scenario's deaths.
  published:
  - 39000
  - .inf
  computed: 46510.0999
  verdict: reproduced
- id: peak_worst
  where: Discussion
  what: Most active cases at once, worst scenario
  published: '55e3'
  computed: 56855.2211
  verdict: close
- id: lives_saved
  where: Discussion
  what: Lives saved by vaccinating 50 % faster
  note: As printed, the equations count deaths among a negative number of unvaccinated people.
  published: '14e3'
  computed: 27388.0559
  verdict: differs
- id: lives_saved_at_least
  where: Discussion
  what: The same, as a lower bound
  published:
  - 10000
  - .inf
  computed: 27388.0559
  verdict: reproduced
- id: extra_cases_exposure
  where: Discussion; Figure 7
  what: Extra cases with exposure × 2.5
  note: The printed value lies between those for scenarios that start on 30 May and on 25 July.
  published: '1273e3'
  computed: 1366325.24
  verdict: differs
- id: extra_deaths_exposure
  where: Discussion; Figure 7
  what: Extra deaths with exposure × 2.5
  note: Mostly the gap in the current scenario's deaths.
  published: '674e2'
  computed: 74323.8387
  verdict: differs
- id: deaths_exposure
  where: Discussion; Figure 7
  what: Deaths by 20 May 2022 with exposure × 2.5
  published: '2823e2'
  computed: 283383.783
  verdict: close
