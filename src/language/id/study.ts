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

  "differs.series": "deret waktu {name}",
  "differs.schedule": "jadwal {name}",
  "differs.cost": "biaya {name}",
  "differs.formula": "rumus {name}",
  "differs.equations": "persamaannya",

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

  "tab.overview": "Ikhtisar",
  "tab.plan": "Rencana",
  "tab.programmes": "Program",
  "tab.grant": "Hibah",
  "tab.compare": "Perbandingan",
  "tab.cost": "Biaya dan efek",
  "tab.health": "Kesehatan",
  "tab.members": "Menurut {stratum}",
  "tab.assumptions": "Asumsi",
  "tab.evidence": "Bukti",

  "column.scenario": "Skenario",
  "column.scenarios": "Skenario",
  "column.all": "Semua",
  "column.meaning": "Arti",
  "column.value": "Nilai",
  "column.limit": "Batasan",
  "column.asked": "Diminta",
  "column.reached": "Tercapai",
  "column.price": "Harga bayangan",
  "column.from": "Dari",
  "column.to": "Sampai",
  "column.total": "Jumlah",
  "column.byStrata": "{name}, menurut {strata}",
  "column.averted": "{name} yang dicegah",

  "key.outcome": "{name} {averted, select, true {dicegah} other {lebih banyak}} ({share, number, percent2})",
  "key.effect": "{unit} {averted, select, true {dicegah} other {bertambah}}, didiskonto",
  "key.cost": "{saved, select, true {dihemat} other {di atas status quo}}, didiskonto",
  "key.acer": "untuk setiap {unit} yang dicegah, rata-rata",
  "key.range": "rentang {share, number, percent}: {low} sampai {high}",
  "key.method":
    'Rentang memuat {share, number, percent} dari {draws, number} sampel nilai yang tidak pasti, dengan rencana yang tetap. Rentang ini kasar; "tbplan uncertainty" mengambil lebih banyak sampel.',
  "key.noRanges":
    'Angka utama tidak memiliki rentang, karena {failed, number} dari {draws, number} sampel gagal. Jalankan "tbplan uncertainty" untuk melihat sebabnya.',
  "key.refused": "Angka utama tidak memiliki rentang: {why}",
  "key.caveat": 'Jawaban ini paling bergantung pada "{name}". {detail}',

  "overview.title": '"{plan}" dibandingkan status quo',
  "overview.alone": "Dari waktu ke waktu",
  "overview.fund": "Yang perlu didanai",
  "overview.spent": "{yearly, select, true {Belanja per tahun} other {Belanja}}",

  "span.words":
    "{yearly, select, true {rata-rata tahunan} other {jumlah}} dari {calendar, select, true {awal {from, number, time} sampai akhir {last, number, time}} other {{from, number, time} sampai {to, number, time}}}",
  "span.undiscounted": "{span}, tidak didiskonto.",

  "brief.noAnswer":
    '"{name}" tidak memberi jawaban: {status, select, infeasible {rencana ini tidak layak} unconverged {rencana ini tidak konvergen} failed {simulasinya gagal} other {rencana ini tidak dapat diikuti}}.',
  "brief.spends": '"{name}" membelanjakan {amount}{yearly, select, true { per tahun} other {}}.',
  "brief.answer":
    '"{name}" membelanjakan {amount}{yearly, select, true { per tahun} other {}}, {cost, select, same {sama dengan} more {{extra} lebih banyak daripada} other {{extra} lebih sedikit daripada}} {rival}{hasChanges, select, true {, dan hingga {end, number, time} menghasilkan {changes}} other {}}.',
  "brief.statusQuo": "status quo",
  "brief.same": "{name} yang sama banyak",
  "brief.change":
    "{change, number, spoken} {name} {fewer, select, true {lebih sedikit} other {lebih banyak}}{hasShare, select, true { ({share, number, percent2})} other {}}",
  "brief.caveats": "Yang perlu diingat",
  "brief.money": "Belanja dan orang yang dijangkau{yearly, select, true { setiap tahun} other {}}",
  "brief.spent": "Belanja",
  "brief.on": "Untuk {item}",
  "brief.reached": "Dijangkau oleh {name}",
  "brief.health": "Hasil yang diperoleh",
  "brief.inYear": "{name} pada {year, number, time}",
  "brief.healthNote":
    "{totals, select, true {Jumlah} other {Yang dicegah dihitung}} dari {start, number, time} sampai {end, number, time}, dibandingkan status quo dan tidak didiskonto.",
  "brief.targets": "Target",
  "brief.target": "{name} ({aim}{dated, select, true { pada {time, number, time}} other {}})",
  "brief.targetCell": "{value, number, spoken}, {met, select, true {tercapai} other {tidak tercapai}}",
  "brief.targetNote":
    "{none, select, true {Tidak ada rencana yang mencapai satu pun. } other {}}Setiap target diukur pada satu saat, bukan sepanjang tahun. Tidak ada yang dipaksakan.",

  "drivers.heading": "Dasar jawaban ini",
  "drivers.failed": "Asumsi tidak dapat diuji: {why}",
  "drivers.untried": "Tidak diuji, karena model terlalu besar atau gagal bila nilainya diubah: {names}.",
  "drivers.none":
    'Tidak ada asumsi yang diuji. Beri parameter sebuah rentang di bawah "uncertainty", atau sumber yang diawali "Assumption", maka halaman ini menunjukkan mana yang paling menentukan jawaban.',
  "drivers.extra": "{amount} {less, select, true {lebih murah} other {lebih mahal}}",
  "drivers.either": "{first} atau {second}",
  "drivers.times": "{factor, number, spoken} kali",
  "drivers.taken": "Nilai yang dipakai {value}.",
  "drivers.varies": "Nilainya berbeda menurut anggota atau waktu.",
  "drivers.averts": "mencegah {effect} {unit}",
  "drivers.costs": "menjadi {cost}",
  "drivers.little": "hampir tidak berubah",
  "drivers.ends":
    "Pada {ends}{stated, select, true {, yaitu ujung-ujung rentangnya,} other {}} rencana ini akan {moves}.",
  "drivers.turns":
    "Pada {at} rencana ini {worthwhile, select, true {tidak lagi} other {menjadi}} sepadan dengan biayanya.",
  "drivers.source": "Sumber: {source}",
  "drivers.base":
    'Dibandingkan status quo, "{plan}" mencegah {effect, number, spoken} {unit} dan {cost}, keduanya didiskonto.',
  "drivers.most":
    "{count, plural, =1 {Hanya {names} yang diuji.} other {Dari # {marked, select, true {nilai yang diasumsikan atau tidak pasti} other {parameter}}, hasil itu paling bergantung pada {names}.}}",
  "drivers.method":
    'Setiap nilai diubah sendiri-sendiri, dengan rencana yang tetap: ke ujung-ujung rentang 95%-nya, atau sebesar seperempat bila tidak memiliki rentang. "tbplan uncertainty" mengubahnya bersama-sama.',

  "controls.title": 'Profil kendali "{plan}"',
  "controls.compared": "Profil kendali semua rencana",
  "controls.caption": "Tingkat setiap kendali dari waktu ke waktu, di antara batas-batasnya.",
  "controls.averaged":
    "Tingkat menurut {strata} dirata-ratakan, dengan bobot jumlah orang di setiap kelompok pada awalnya.",
  "controls.added": "Belanja menurut {strata} dijumlahkan.",
  "controls.level": "Tingkat",
  "controls.bounds": "Batas untuk {names}",
  "controls.allBounds": "Batas untuk semua rencana",
  "figure.firstOf": "Hanya {shown, number} pertama dari {all, number} yang digambar.",
  "figure.omitted": "{drawn, number} dari {all, number} skenario digambar; berkas CSV memuat semuanya.",

  "health.outcomes": "Luaran dari waktu ke waktu",
  "health.outcomesCaption": "Setiap rencana dibandingkan status quo.",
  "health.states": "Lintasan",
  "health.statesCaption": "Setiap kompartemen model{stratified, select, true {, dijumlahkan atas {strata}} other {}}.",
  "health.strategyCaption": "Kendalinya dan akibatnya, dibandingkan status quo.",
  "health.totals": "Luaran",
  "health.averted": "Yang dicegah dibandingkan status quo",
  "health.totalsNote": "Sepanjang rentang waktu, tidak didiskonto.",
  "health.reproduction": "Bilangan reproduksi",
  "health.effective": "Efektif, pada mereka yang kini rentan",
  "health.basic": "Dasar, bila tingkat ini dipertahankan",
  "health.reproductionCaption":
    "Kasus baru untuk setiap kasus, dengan kendali yang berlaku pada setiap waktu. Di bawah 1, suatu infeksi tidak menggantikan dirinya.",
  "health.notDrawn":
    "Bilangan reproduksi tidak digambar{some, select, true { untuk semua skenario} other {}}: {reason}.",

  "cost.figure": "Biaya menurut pos",
  "cost.caption": "Didiskonto, sepanjang rentang waktu. Di sini warna menunjukkan pos biaya.",
  "cost.label": "Biaya",
  "cost.table": "Biaya terdiskonto menurut pos",

  "yearly.title": "{name}, {yearly, select, true {tahun demi tahun} other {periode demi periode}}",
  "yearly.note":
    "Tingkat rata-rata setiap kendali, orang yang dijangkaunya, belanja (tidak didiskonto), dan luarannya.",
  "yearly.period": "Periode ({units})",
  "yearly.level": "Tingkat {name}",
  "yearly.spentOn": "Belanja untuk {item}",
  "yearly.total": "Jumlah belanja",
  "yearly.failed": '"{name}" tidak dapat dirinci per periode. {why}',
  "yearly.spending": "Belanja",
  "yearly.spendingCaption": "Menurut pos, tidak didiskonto.",
  "yearly.spentIn": "Belanja setiap {yearly, select, true {tahun} other {periode}}",
  "yearly.budget": "Anggaran",

  "limits.title": "Anggaran, kapasitas, dan target",
  "limits.note":
    "Harga bayangan adalah perubahan fungsi tujuan untuk setiap tambahan satu satuan batasan. Nilai ini berlaku untuk perubahan kecil.",
  "limits.others": "Batas laju perluasan pada rencana lain",
  "limits.detail": "Batasan menurut {stratified, select, true {anggota dan } other {}}periode",
  "limits.slack": "Tidak mengikat: sedikit kelonggaran tidak akan mengubah apa pun.",
  "limits.met": "Terpenuhi.",
  "limits.metAsStated":
    "Terpenuhi pada nilai yang dinyatakan, tetapi hanya pada {kept} sampel, padahal diminta {asked}.",
  "limits.notMet": "Tidak terpenuhi.",
  "limits.notMetIn": "Tidak terpenuhi di {which}.",
  "limits.bindsIn": "Mengikat di {which}.",
  "limits.which": "{count, number} dari {all, number} ({names})",
  "limits.all": "semua {all, number}",
  "limits.window":
    "{ends, select, both {dari {from, number, time} sampai {to, number, time}} from {mulai {from, number, time}} other {sampai {to, number, time}}}",
  "limits.at": "pada {time, number, time}",
  "limits.nearest": "pada titik terdekatnya; nilainya berubah-ubah",
  "limits.where":
    "{place, select, both {di masing-masing dan pada setiap periode} member {di masing-masing} other {pada setiap periode}}",
  "limits.gain":
    "{of, select, burden {mencegah {amount, number, spoken} {unit} lagi} cost {menghemat {money}} other {menurunkan fungsi tujuan sebesar {amount, number, spoken}}}",
  "limits.moreMoney": "Tambahan {step}",
  "limits.easing": "{side, select, max {Menaikkan} min {Menurunkan} other {Melonggarkan}} batasan sebesar {step}",
  "limits.worth":
    "{change} akan {gain}{priced, select, true {, dengan harga {price} per satuan bila belanja yang berlanjut sesudahnya ikut dihitung} other {}}.",
  "limits.dearest":
    "Nilainya paling besar dari {start, number, time} sampai {end, number, time}: pada masa itu saja, tambahan ini akan {gain}.",
  "limits.ramp": "{side, select, rise {kenaikan} other {penurunan}} {name}",
  "limits.rampAsked": "paling banyak {amount} per {unit}",
  "limits.rampEasing":
    "Membiarkannya {side, select, rise {naik} other {turun}} {hasStep, select, true {{step, number, spoken} lebih banyak per {unit}} other {1% lebih cepat}}",
  "limits.figure": "Rencana terhadap batasannya",
  "limits.caption":
    "Jumlah tidak didiskonto.{robust, select, true { Rencana untuk banyak sampel ditampilkan pada nilai yang dinyatakan, sehingga sisa ruangnya adalah cadangan untuk sampel yang lebih buruk.} other {}}",
  "limits.total": "{name}, {periodic, select, true {setiap periode} other {kumulatif}}",
  "limits.of": "{target, select, true {Target} other {Batasan}} untuk {names}",

  "windows.title": "Kapan kendali ditentukan, dan seberapa cepat boleh berubah",
  "windows.note":
    "Masa keputusan berakhir pada awal waktu terakhirnya, jadi 2027 sampai 2033 adalah enam tahun. Sebelumnya, kendali memakai nilai parameternya.",
  "windows.control": "Kendali",
  "windows.decided": "Ditentukan",
  "windows.after": "Sesudah itu",
  "windows.then": "{after, select, hold {tetap pada tingkat terakhir} other {kembali ke status quo}}",
  "windows.most": "{side, select, rise {Kenaikan} other {Penurunan}} terbesar per {unit}",

  "horizon.unshaped":
    'Akhir rentang waktu tidak memengaruhi "{name}": menghitung efek sampai {end, number, time} memberi rencana yang hampir sama.',
  "horizon.unknown":
    "Tidak ada yang dihitung sesudah {end, number, time}, sehingga rencana tidak punya alasan membiayai hasil yang datang kemudian, dan bagian akhirnya mungkin lebih kecil daripada kebutuhan.",
  "horizon.others": "Akhir rentang waktu {also, select, true {juga } other {}}memengaruhi {names}",
  "horizon.falls": "{name} merosot mulai {from, number, time}",
  "horizon.longer":
    "{name} akan bernilai {longer, number, spoken2}, bukan {level, number, spoken2}, mulai {from, number, time}",
  "horizon.shapes":
    'Akhir rentang waktu {solved, select, true {} other {mungkin }}memengaruhi "{name}", karena tidak ada yang dihitung sesudah {end, number, time}. {solved, select, true {Bila efek dihitung sampai {longerEnd, number, time}, rata-rata} other {Di dalamnya,}} {changes}. Untuk mengatasinya, mundurkan time.end dan biarkan waktu keputusan tetap; barisnya ada di laporan.',
  "horizon.lines": "Baris untuk berkasnya",
  "lapse.target":
    '"{name}" terpenuhi pada {at, number, time}, tetapi bernilai {worst, number, spoken} terhadap batas {limit, number, spoken} pada {worstAt, number, time}',
  "lapse.note":
    '"{name}" mencapai target lalu kehilangannya: {losses}. Untuk mempertahankan target, batasi dengan "always" dan "from" sebagai ganti "value" dan "at".{kept, select, optimal { Fungsi tujuan akan menjadi {later, number, spoken4}, bukan {now, number, spoken4}.} infeasible { Di sini hal itu tidak layak: kendali juga memerlukan ruang lebih besar, atau masa keputusan yang lebih panjang.} other {}}',

  "chances.title": "Seberapa sering setiap batasan terpenuhi",
  "chances.note":
    "Proporsi sampel baru, yang tidak dipakai untuk menyusun rencana. Semua angka lain dihitung pada nilai yang dinyatakan; di sana batasan yang mengikat tampak masih longgar.",
  "chances.kept": "Terpenuhi",
  "chances.central": "Terpenuhi oleh rencana pusat",
  "chances.average": "rata-rata",
  "chances.limit": '"{name}" pada {kept}{hasCentral, select, true { (rencana pusat, {central})} other {}}',
  "chances.fresh":
    "{count, number} sampel baru{hasRows, select, true { (yang memakai lagi {rows, number} baris tabel)} other {}}",
  "chances.checked":
    '"{name}" adalah satu rencana untuk {draws, number} sampel{hasLimits, select, true {. Dari {fresh}, rencana ini memenuhi {limits}} other {, diperiksa pada {fresh}}}.',
  "chances.noCentral": "Nilai yang dinyatakan tidak memiliki rencana optimal sebagai pembanding.",
  "chances.amount":
    "{of, select, burden {{amount, number, spoken} {unit}} cost {{money}} other {{amount, number, spoken} dari fungsi tujuan}}",
  "chances.cost":
    "Dibandingkan rencana pusat, yang disusun untuk nilai yang dinyatakan, {effect, select, safety {keamanan itu mengorbankan} loses {rencana ini kehilangan} other {rencana ini menghemat}} rata-rata {amount}{hasShare, select, true { ({share, number, percent2})} other {}}.",

  "differs.title": "Apa yang berbeda",
  "differs.note":
    "Setiap masukan yang berbeda di antara berkas skenario, menurut kuncinya. Tanda pisah berarti skenario tidak memilikinya.",
  "differs.input": "Masukan",
  "differs.list": "{count, number} nilai{numeric, select, true {, {range}} other {}} (daftar {letter})",
  "differs.pair": "Dua skenario berdampingan",

  "inputs.model": "Model: {name}. {citation}",
  "inputs.horizon": "Rentang waktu berlangsung dari {start, number, time} sampai {end, number, time}, dalam {units}.",
  "inputs.stratum": "Stratum {name} memiliki {count, number} anggota: {members}.",
  "inputs.discount": "Biaya dan {unit} didiskonto {rate, number, percent} per tahun.",
  "inputs.parameters": "Parameter",
  "inputs.parameter": "Parameter",
  "inputs.unit": "Satuan",
  "inputs.source": "Sumber",
  "inputs.otherwise": "Nilai lain",
  "inputs.in": "{value} pada {name}",
  "inputs.matrix": "matriks",
  "inputs.by": "menurut {strata}",
  "inputs.overTime": "berubah menurut waktu",
  "inputs.formulas": "Rumus",
  "inputs.quantity": "Besaran",
  "inputs.formula": "Rumus",
  "inputs.objective": "Fungsi tujuan, {part, select, running {berjalan} terminal {akhir} other {diskonto}}",
  "inputs.cost": "Biaya {item}",
  "inputs.burden": "Beban",
  "inputs.initial": "Keadaan awal",
  "inputs.state": "Kompartemen",
  "inputs.series": "Masukan yang berubah menurut waktu",
  "inputs.seriesCaption":
    "Masukan ini bagian dari keadaan, bukan dari rencana.{several, select, true { Skenario hanya digambar bila berbeda dari skenario sebelumnya.} other {}}{averaged, select, true { Masukan yang berbeda menurut anggota dirata-ratakan, dengan bobot jumlah orang.} other {}}",

  "evidence.title": "Solusi",
  "evidence.note":
    "Galat dinyatakan sebagai proporsi dari fungsi tujuan atau batasan. Rencana awal yang memberi hasil sama menandakan tidak ada rencana sangat berbeda yang lebih baik; --starts mencoba lebih banyak.",
  "evidence.status": "Status",
  "evidence.objective": "Fungsi tujuan",
  "evidence.sweeps": "Sapuan",
  "evidence.residual": "Syarat minimum",
  "evidence.replay": "Selisih pemeriksaan ulang",
  "evidence.complementarity": "Komplementaritas",
  "evidence.breach": "Pelanggaran terbesar",
  "evidence.mesh": "Galat kisi",
  "evidence.steps": "Langkah RK4",
  "evidence.starts": "Rencana awal",
  "evidence.agree": "{count, number}, {agree, select, true {semua sepakat} other {tidak sepakat}}",
  "evidence.oneStart": "hanya satu yang dicoba",
  "evidence.convergence": "Konvergensi",
  "evidence.convergenceCaption":
    "Jarak setiap sapuan dari syarat optimalitas, sebagai proporsi fungsi tujuan. Nilainya naik lagi ketika kisi diperhalus.",
  "evidence.sweep": "Sapuan",
  "evidence.residualAxis": "Residu",
  "evidence.system": 'Sistem optimalitas "{name}"',
  "evidence.noSystem": "Sistem optimalitas tidak ditampilkan: {why}",
  "method.heading": "Metode",
  "method.sweeps":
    "Setiap rencana optimal diperoleh dengan sapuan maju-mundur Pontryagin. Keadaan dihitung maju dengan metode Runge-Kutta klasik (RK4), variabel adjoin, yang diturunkan secara simbolik dari model, dihitung mundur, dan kendali digeser menuju minimum fungsi Hamilton. Kisi diperhalus sampai taksiran galatnya terpenuhi.",
  "method.optimal":
    "Rencana disebut optimal hanya bila sapuannya konvergen, syarat minimum terpenuhi, setiap batasan dipatuhi juga di antara titik kisi, dan integrator independen (odex) memberi hasil yang sama. Optimalitas ini bersifat lokal: tidak ada rencana di dekatnya yang lebih baik, tetapi rencana yang sangat berbeda mungkin lebih baik. Penyelesaian dari beberapa rencana awal (--starts) menguji hal itu.",
  "method.best":
    "Strategi terbaik adalah yang manfaat bersihnya tertinggi pada ambang yang ditetapkan, dan belum tentu yang ICER-nya terendah. Semua hasil mengikuti asumsi, dan tidak lebih baik daripada asumsi itu.",

  "programmes.title": 'Program dalam "{plan}"',
  "programmes.name": "Program",
  "programmes.group": "Kelompok",
  "programmes.reached": "Orang yang dijangkau",
  "programmes.coverage": "Cakupan (%)",
  "programmes.marginal": "Biaya untuk mencegah satu {unit} lagi",
  "programmes.note":
    "{span} Angka terakhir adalah hasil dari sedikit tambahan dana untuk program itu saja, termasuk semua biaya lanjutannya, didiskonto. Tanda pisah berarti tambahan itu tidak mencegah apa pun, atau belanjanya berupa deret waktu yang tidak dikendalikan rencana.",
  "programmes.curves": "Biaya dan cakupan",
  "programmes.curvesCaption":
    "Proporsi sasaran yang terjangkau oleh setiap jumlah dana, dengan jumlah sasaran rata-rata seperti pada rencana ini.{stratified, select, true { Kurva ini berlaku bila dana dibagi di antara anggota menurut kebutuhannya.} other {}}",
  "programmes.curve": "Kurva biaya-cakupan",
  "programmes.present": "Belanja pada status quo",

  "grant.summary":
    'Dari {first, number, time} sampai {last, number, time}, "{plan}" memerlukan {need}.{funded, select, true { Pendanaan berjumlah {funding}, sehingga {short, select, true {terdapat kekurangan {gap}} other {tersisa {gap}}}.} other {}}',
  "grant.funding": "Kebutuhan, pendanaan, dan kekurangan",
  "grant.fundingNote": 'Kebutuhan adalah belanja "{plan}". Tidak ada yang didiskonto.',
  "grant.need": "Kebutuhan",
  "grant.funded": "Didanai",
  "grant.all": "Semua pendanaan",
  "grant.gap": "Kekurangan",
  "grant.byProgramme": "Menurut program dan tahun",
  "grant.byProgrammeNote":
    'Dana yang sudah ditentukan peruntukannya masuk ke programnya. Sisanya dibagi seperti belanja "{plan}". Kekurangan negatif berarti kebutuhan di program itu lebih kecil.',
  "grant.targets": "Target tahunan",
  "grant.targetsNote": "Capaian setiap rencana pada setiap tahun.",
  "grant.indicator": "Indikator",
  "grant.effect": "Yang dicegah, dibandingkan status quo",
  "grant.within": "Pada {first, number, time} sampai {last, number, time}",
  "grant.lifetime": "Hingga {end, number, time}, bila dana berlanjut",
  "grant.stopped": "Hingga {end, number, time}, bila berhenti sesudah {last, number, time}",
  "grant.effectNote":
    "Ini adalah perubahan dari belanja status quo, bukan nilai seluruh pendanaan. Angka negatif berarti kenaikan. Ketika dana berhenti, setiap kendali kembali ke tingkat status quo. Tidak ada yang didiskonto.",
  "grant.outside":
    'Tahun-tahun hibah, {first, number, time} sampai {last, number, time}, tidak semuanya berada dalam rentang waktu "{plan}".',
  "controls.eachRound": "{amount} pada setiap putaran",

  "grant.noNeed":
    'brief.need menyebut "{name}", yang tidak ada di antara rencana yang dapat dibandingkan. Karena itu, kebutuhan diambil dari rencana lain.',
};
