export const run = {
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

  "controls.title": 'Profil kendali "{plan}"',
  "controls.compared": "Profil kendali semua rencana",
  "controls.caption": "Tingkat setiap kendali dari waktu ke waktu, di antara batas-batasnya.",
  "controls.averaged":
    "Tingkat menurut {strata} dirata-ratakan, dengan bobot jumlah orang di setiap kelompok pada awalnya.",
  "controls.added": "Belanja menurut {strata} dijumlahkan.",
  "controls.level": "Tingkat",
  "controls.bounds": "Batas untuk {names}",
  "controls.allBounds": "Batas untuk semua rencana",
  "controls.eachRound": "{amount} pada setiap putaran",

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
};
