export const common = {
  "list.more": "{count, number} lainnya",

  range: "{low} sampai {high}",

  quoted: '"{name}"',

  "chance.over": "lebih dari 99,9%",
  "chance.under": "kurang dari 0,1%",

  "limit.min": "paling sedikit {amount}",
  "limit.max": "paling banyak {amount}",

  "time.unit": "{unit, select, year {tahun} month {bulan} week {minggu} other {hari}}",
  "time.units": "{unit, select, year {tahun} month {bulan} week {minggu} other {hari}}",
  "time.year": "Tahun",
  "time.axis": "Waktu ({unit, select, year {tahun} month {bulan} week {minggu} other {hari}})",

  status:
    "{status, select, optimal {optimal} simulated {disimulasikan} infeasible {tidak layak} unconverged {tidak konvergen} other {gagal}}",

  "unit.per": "{amount} per {unit}",
  "unit.scale": "{power, select, 6 {juta} 9 {miliar} other {triliun}}",
  "unit.burden":
    "{name, select, deaths {kematian} cases {kasus} infections {infeksi} DALY {DALY} QALY {QALY} effect {satuan efek} other {satuan beban}}",
  "unit.oneBurden":
    "{name, select, deaths {kematian} cases {kasus} infections {infeksi} DALY {DALY} QALY {QALY} effect {satuan efek} other {satuan beban}}",

  "unit.scales": "{power, select, 6 {juta} 9 {miliar} other {triliun}}",

  "unit.money": "{currency} {amount, number, spoken}",
  "unit.amount": "{amount, number, spoken}",
};
