export const study = {
  "verdict.only": '"{name}" adalah satu-satunya strategi, sehingga tidak ada pembandingnya.',
  "verdict.per": "{price} per {unit}{averted, select, true { yang dicegah} other {}}",
  "verdict.onlyEfficient":
    '"{name}" adalah satu-satunya strategi yang efisien: tidak ada yang lebih murah atau lebih berhasil.',
  "verdict.step": '"{name}" ({price})',
  "verdict.noThreshold":
    "Tanpa ambang, tidak ada strategi yang dapat disebut terbaik; yang efisien, mulai dari yang termurah, adalah {steps}.",
  "verdict.tie":
    'Pada {price}, "{name}" dan "{next}" sama-sama memberi manfaat bersih tertinggi; yang pertama lebih murah dan yang kedua lebih berhasil.',
  "verdict.best":
    'Pada {price}, "{name}" adalah yang terbaik: manfaat bersihnya tertinggi, dan tidak ada yang lebih berhasil.',
  "verdict.bestBefore":
    'Pada {price}, "{name}" adalah yang terbaik: manfaat bersihnya tertinggi, dan langkah berikutnya, "{next}", memerlukan {nextPrice}.',
  "verdict.bestPlan":
    'Pada {price}, "{name}" adalah yang terbaik: dibandingkan status quo, rencana ini {adds, select, true {menambah} other {mencegah}} {effect, number, spoken} {unit} {cost, select, same {dengan biaya yang sama} more {dengan tambahan biaya {extra}} other {dan menghemat {extra}}}, dengan manfaat bersih tertinggi ({benefit}).',
  "verdict.unsound":
    '"{name}" {status, select, failed {tidak terselesaikan} infeasible {tidak layak} other {tidak konvergen}}. {why}',
  "verdict.optimal":
    '"{name}" optimal, dengan nilai fungsi tujuan {objective, number, spoken5}{relation, select, none {} same {, sama dengan status quo} below {, {share, number, percent} di bawah status quo ({usual, number, spoken5})} above {, {share, number, percent} di atas status quo ({usual, number, spoken5})} other {, sedangkan status quo {usual, number, spoken5}}}.',
  "verdict.simulated": '"{name}" disimulasikan; tidak ada yang dioptimalkan atau dibandingkan.',
  "verdict.unranked":
    '{count, number} skenario diselesaikan tetapi tidak diperingkat: {hasEconomics, select, true {skenario itu tidak dapat dibandingkan dengan status quo} other {pemeringkatan memerlukan "economics", dengan biaya dan beban}}.',
  "verdict.apartFromTargets": '{verdict} Namun, status quo tidak harus memenuhi target yang berlaku bagi "{plan}".',
  "verdict.apartFromLimits": '{verdict} Namun, status quo melanggar {limits}, yang harus dipenuhi "{plan}".',

  "unranked.note": '"{name}" tidak diperingkat, karena {reason}.',
  "unranked.status":
    "{status, select, failed {simulasinya gagal} infeasible {skenario ini tidak layak} other {skenario ini tidak konvergen}}",
  "unranked.statusQuoFailed": "status quo tidak dapat disimulasikan",
  "unranked.noBurden": "{own, select, true {skenario ini} other {status quo}} tidak menyatakan economics.burden",
  "unranked.span": "{start, number, time} sampai {end, number, time} ({units})",
  "unranked.horizon": "rentang waktunya {own}, bukan {other}",
  "unranked.population": "populasi awalnya berbeda: {state} bernilai {own}, bukan {other}",
  "unranked.absent": "tidak ada",
  "unranked.unstated": "tidak dinyatakan",
  "unranked.currency": "mata uangnya {own}, bukan {other}",
  "unranked.discount": "tingkat diskontonya {own, number}, bukan {other, number}",
  "unranked.burden": "bebannya diukur dengan cara lain",
  "unranked.assumptions": "asumsinya berbeda dari status quo: {differences}",

  "study.thresholds":
    "Berkas-berkas menyatakan ambang yang berbeda ({values}), sehingga tidak ada yang dipakai. Pilih satu dengan --threshold.",
  "study.otherAssumptions":
    '"{plan}" berbeda dari status quo dalam {differences}; biaya dan efeknya mencakup perbedaan itu.',
  "study.changedBase":
    '"{plan}" berbeda dari {file} dalam {differences}. Status quo yang ditambahkan juga demikian, sehingga perbedaan itu tidak menguntungkan ataupun merugikan rencana. Agar dihitung, jalankan kedua berkas bersama-sama.',
  "study.borrowed":
    'Rencana-rencana menyatakan nilai {names} yang berbeda, dan status quo yang ditambahkan memakai nilai dari "{plan}". Untuk pembanding lain, tambahkan skenario bernama "Status quo".',
  "study.undecided":
    'Pada masa ketika "{plan}" tidak menentukan {names}, yang dipakai adalah nilai parameternya, bukan tingkat status quo: pada {time, number, time}, {name} bernilai {level, number, figure4}, bukan {usual, number, figure4}. Biaya dan efeknya mencakup perbedaan itu. Agar keduanya sama, tuliskan di bawah "parameters" pada status quo.',
  "study.background":
    'Status quo yang ditambahkan untuk "{plan}" {keeps, select, true {mempertahankan jadwal {kept} sebagai latar} other {tidak mempertahankan jadwal apa pun}}{drops, select, true {, dan membuang {dropped} karena merupakan bagian rencana} other {}}. Untuk pembanding lain, tambahkan skenario bernama "Status quo".',
  "study.sameName":
    'Beberapa skenario bernama "{name}"; yang pertama dianggap status quo. Beri nama lain pada sisanya.',
  "study.passedOver": '"{name}" tidak dapat menjadi status quo, karena {reason}.',
  "study.severalPlain":
    'Beberapa skenario tidak memiliki kendali; "{name}" dianggap status quo. Untuk memilih yang lain, beri nama "Status quo".',
  "study.onlyBackground":
    '"{name}" hanya memuat latar dari skenario lain, dan dianggap status quo. Untuk memilih yang lain, beri nama "Status quo".',
  "study.statusQuoOptimises":
    '"Status quo" memiliki kendali yang dioptimalkan, sehingga dihitung sebagai rencana, dan status quo tanpa kendali itu ditambahkan.',
  "study.overrun":
    '"{name}" berakhir pada {end, number, time}, tetapi tingkat yang dipertahankan terus memakan biaya: {need, number, spoken2} per periode pada {time, number, time}, {ratio, number, figure2} kali batas terakhirnya. Hasil rencana ini mengandalkan hal itu. Untuk membatasi tahun-tahun itu juga, hapus "to" dari batasan.',
  "study.failed": '"{name}" {status, select, failed {gagal} infeasible {tidak layak} other {tidak konvergen}}. {why}',
  "study.warning": '"{name}": {warning}',
  "study.noSuchRival": '"{name}" dibandingkan dengan status quo, karena "{against}" tidak ada di antara skenario.',
  "study.noSuchPlan": 'brief.plan menyebut "{name}", yang tidak ada di antara skenario.',

  "differs.series": "deret waktu {name}",
  "differs.schedule": "jadwal {name}",
  "differs.cost": "biaya {name}",
  "differs.formula": "rumus {name}",
  "differs.equations": "persamaannya",
  "differs.title": "Apa yang berbeda",
  "differs.note":
    "Setiap masukan yang berbeda di antara berkas skenario, menurut kuncinya. Tanda pisah berarti skenario tidak memilikinya.",
  "differs.input": "Masukan",
  "differs.list": "{count, number} nilai{numeric, select, true {, {range}} other {}} (daftar {letter})",
  "differs.pair": "Dua skenario berdampingan",
};
