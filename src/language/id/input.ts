export const input = {
  "table.cell": 'sel {cell}{inSheet, select, true { pada lembar "{sheet}"} other {}}{title}',
  "table.atCell": "{cell}: {problem}",
  "table.hiddenSheet": 'lembar tersembunyi "{sheet}" dilewati.',
  "table.noSheets": "ini berkas teks tanpa lembar, sehingga {option} tidak berpengaruh.",
  "table.hiddenRows":
    'pada lembar "{sheet}", baris {rows} tersembunyi. Baris tersembunyi dibaca seperti baris lain; kecualikan dengan {option}.',
  "table.hiddenColumn": 'pada lembar "{sheet}", kolom {column} ({title}) tersembunyi, tetapi tetap dibaca.',

  "table.aboveHeader":
    "baris {rows} berada di atas kepala tabel dan tidak dibaca. Jika kepala tabel ada di tempat lain, sebutkan barisnya dengan {option}.",
  "table.aside": "dilewati sebagai catatan atau judul: baris {rows}.",
  "table.secondTable": "tabel kedua dimulai di sini dan dilewati: baris {rows}. Untuk membacanya, gunakan {option}.",
  "table.totals":
    "{named, plural, =0 {baris total} other {total {names}}} tidak dibaca, agar tidak ada yang terhitung dua kali (baris {rows}).",
  "table.derived": '"{name}" pada baris {rows} diturunkan dari baris-baris di atasnya dan tidak dibaca.',
  "table.undated": "{count, number} dari {all, number} baris tidak memiliki waktu dan tidak dihitung: baris {rows}.",
  "table.overlappingAges":
    "kelompok umur {names} tumpang tindih dengan kelompok yang dibaca, sehingga baris {rows} tidak dibaca.",
  "table.warmUp": "baris {rows} adalah tahap pemanasan (warm-up) Stan dan tidak dibaca.",
  "table.strayColumns": "dilewati karena bukan anggota {stratum}: {titles}.",

  "table.markedValue": "{value} memiliki tanda catatan kaki, dan dibaca tanpa tanda itu.",
  "table.decimalMark":
    "{value} dibaca sebagai {number}, dengan titik sebagai tanda desimal. Jika keliru, nyatakan tanda desimalnya dengan {option}.",
  "table.splitNumber":
    "{value} dibaca sebagai dua sel. Jika itu satu bilangan, apit dengan tanda petik atau hapus komanya.",
  "table.scaleNotApplied":
    '"{text}" menyebut skala yang tidak diterapkan. Jika skala itu berlaku untuk nilainya, tuliskan di kepala kolomnya.',
  "table.percent": "ini dibaca sebagai {value, number}. Untuk proporsi, tulis {value, number}% di dalam sel.",
  "table.missing":
    "nilainya kosong, sehingga waktunya tidak dipakai.{more, plural, =0 {} other { Begitu pula waktu dari # sel kosong lainnya.}}",
  "table.runningTotal": '"{title}" tampaknya jumlah kumulatif, dan dibaca apa adanya. Kasus baru adalah selisihnya.',

  "table.fiscalYear":
    "tahun anggaran dianggap mulai pada Januari tahun yang disebut pertama. Nyatakan bulan pertamanya, misalnya {option}.",
  "table.markedTime":
    "waktunya memiliki tanda catatan kaki. Nilainya mungkin sementara, atau hanya untuk sebagian periode.",
  "table.origin":
    'Tanggal pertama, {date}, dianggap sebagai t = {start, number, time}. Isi "origin" untuk mengubahnya.',
  "table.partPeriod":
    "baris-baris hanya mencakup sebagian {step, select, year {tahun} quarter {triwulan} month {bulan} week {minggu} other {hari}} {periods}, sehingga jumlahnya terlalu rendah. Kecualikan dengan {from} atau {to}.",
  "table.repeatedIds": '{count, number} baris mengulang "{title}" yang sudah ada, dan dihitung lagi.',
  "table.countsAsOne": 'setiap baris dihitung satu, apa pun isi kolom "{title}".',

  "table.added": "{count, number} baris pada setiap waktu dijumlahkan. Ini benar untuk cacah, tetapi tidak untuk laju.",
  "table.possibleTotal":
    "{name} tampaknya jumlah dari baris lain, tetapi dibaca sebagai bagian. Jika itu totalnya, kecualikan dengan {option}.",
  "table.measures": '"{one}" dan "{other}" tampaknya ukuran yang berbeda',
  "table.overlap": '"{one}" dan "{other}" tumpang tindih',
  "table.notParts": '{reason}, tetapi dijumlahkan. Pilih baris dengan "where", atau hapus sebagian.',
  "table.timesAdded":
    'baris dari beberapa {step, select, year {tahun} half {semester} quarter {triwulan} month {bulan} week {minggu} day {hari} other {waktu}} dijumlahkan. Pilih baris dengan "where", atau hapus sebagian.',
  "table.copyAdded":
    'ini salinan baris {line}, dan dijumlahkan dengannya. Pilih baris dengan "where", atau hapus sebagian.',

  "table.transposed":
    'menurut judulnya, peserta ada di kolom, sehingga matriks ditranspos: baris adalah diri sendiri. Tulis "transpose: true" untuk menegaskannya, atau false untuk membacanya apa adanya.',
  "table.pairOrder":
    '"{rows}" dianggap sebagai baris matriks, yaitu diri sendiri, dan "{others}" sebagai kolomnya. Tulis "transpose: false" untuk menegaskannya, atau true untuk menukarnya.',
  "table.moreIsBetter":
    '"{effect}" yang lebih besar dianggap lebih baik. Jika yang lebih kecil lebih baik, gunakan --burden sebagai ganti --effect.',
  "table.differences":
    '"{title}" tampaknya berisi selisih. Peringkat hanya benar jika semuanya dihitung terhadap strategi yang sama.',
  "table.perPeople":
    '"{cost}" dan "{effect}" mungkin tidak untuk jumlah orang yang sama. Jika demikian, gunakan --cost-scale atau --effect-scale.',

  "series.idleOrigin": '"origin" tidak berpengaruh: waktu pada deret berupa bilangan biasa, bukan tanggal.',
  "series.outside":
    '{count, number} dari {all, number} nilai "{name}" berada di luar horizon, {start, number, time} sampai {end, number, time}, dan tidak dipakai.',
  "series.noRange":
    '{count, number} dari {all, number} nilai "{name}" tidak memiliki rentang, dan memakai median rentang nilai lainnya.',
  "series.spacingOver":
    'Nilai-nilai "{name}" berjarak {spacing, number, figure3} {units}, tetapi dianggap sebagai total selama {over, number, figure3} {units}. Jika itu cacah per periode, isi "over" dengan panjang periodenya.',
  "series.spacingRate":
    'Nilai-nilai "{name}" berjarak {spacing, number, figure3} {units}, tetapi dianggap sebagai laju per {unit}. Jika itu cacah per periode, isi "over" dengan panjang periodenya.',

  "ranking.title": "Efektivitas biaya",
  "ranking.section": "Biaya dan efek",
  "ranking.firstEfficient":
    "Efektivitas biaya: {count, number} strategi efisien pertama, dari seluruhnya {all, number}",
  "ranking.strategy": "Strategi",
  "ranking.cost": "Biaya",
  "ranking.effect": "Efek",
  "ranking.averted": "{burden} yang dicegah",
  "ranking.netBenefit": "Manfaat bersih",
  "ranking.statusTitle": "Kedudukan",
  "ranking.status": "{status, select, frontier {efisien} dominated {terdominasi} other {terdominasi lemah}}",
  "ranking.sameAs": "{status}, sama dengan {other}",
  "ranking.saves": "efisien, menghemat biaya",
  "ranking.note":
    "ICER adalah harga setiap tambahan satuan efek dibandingkan strategi efisien terdekat yang lebih murah. Strategi yang terdominasi lebih mahal daripada strategi lain tanpa hasil yang lebih besar; strategi yang terdominasi lemah dikalahkan oleh campuran dua strategi lain.{discounted, select, true { Biaya dan efek didiskonto; manfaat bersih dihitung terhadap status quo.} other {}}",

  "plane.title": "Bidang efektivitas biaya",
  "plane.caption":
    "Makin ke kanan makin besar hasilnya, dan makin ke bawah makin murah. Batas efisiensi menghubungkan strategi yang tidak dikalahkan oleh strategi lain maupun campurannya.",
  "plane.extraCost": "Biaya di atas status quo",
  "plane.frontier": "Batas efisiensi",
  "plane.others": "Lainnya",
  "plane.threshold": "Ambang",

  "steps.fold": "ICER langkah demi langkah, dan rasio lainnya",
  "steps.title": "ICER langkah demi langkah",
  "steps.oneTitle": "ICER, langkah {step, number} dari {steps, number}",
  "steps.step": "Langkah",
  "steps.verdict": "Hasil",
  "steps.kept": "dipertahankan",
  "steps.frontier": "efisien",
  "steps.dominated": "dieliminasi: didominasi oleh {by}",
  "steps.extended": "dieliminasi: ICER di atas ICER {by}",
  "steps.note":
    "Pada setiap langkah, strategi diurutkan menurut efeknya, dan ICER adalah selisih biaya dengan baris di atasnya dibagi selisih efeknya. Strategi yang terdominasi dieliminasi lebih dahulu, lalu strategi yang ICER-nya melebihi ICER berikutnya, sampai ICER terus naik.",

  "ratios.title": "Setiap strategi dibandingkan dengan tanpa kendali",
  "ratios.infectionAvertedRatio": "Infeksi yang dicegah per kesembuhan",
  "ratios.efficiencyIndex": "Indeks efisiensi (%)",
  "ratios.against": 'Setiap strategi dibandingkan dengan "{baseline}".',
  "ratios.fromZero": "Setiap strategi dibandingkan dengan keadaan tanpa biaya dan tanpa efek.",
  "ratios.acerNote": "Rasio efektivitas biaya rata-rata (ACER) adalah tambahan biaya dibagi tambahan efek.",
  "ratios.infectionAvertedRatioNote":
    "Rasio infeksi yang dicegah (IAR) adalah jumlah infeksi yang dicegah dibagi jumlah orang yang sembuh.",
  "ratios.efficiencyIndexNote": "Indeks efisiensi adalah persentase beban yang dicegah.",
};
